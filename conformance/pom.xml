<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.duolux</groupId>
    <artifactId>duolux-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>duolux-conformance</artifactId>
  <name>Duolux conformance</name>
  <description>Test vectors, their manifests, and the runner that holds decoders and the encoder to them.</description>

  <dependencies>
    <dependency>
      <groupId>org.duolux</groupId>
      <artifactId>duolux-encoder</artifactId>
    </dependency>
    <dependency>
      <groupId>org.duolux</groupId>
      <artifactId>duolux-metrics</artifactId>
    </dependency>
    <dependency>
      <groupId>org.duolux</groupId>
      <artifactId>duolux-format-spec</artifactId>
      <type>test-jar</type>
    </dependency>
    <dependency>
      <groupId>org.duolux</groupId>
      <artifactId>duolux-decoder</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
    </dependency>
    <dependency>
      <groupId>org.bouncycastle</groupId>
      <artifactId>bcutil-jdk18on</artifactId>
      <version>1.87</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The kernels are chosen once in a process, so the suite runs in two. -->
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>default-test</id>
            <configuration>
              <systemPropertyVariables>
                <duolux.vector>true</duolux.vector>
              </systemPropertyVariables>
            </configuration>
          </execution>
          <execution>
            <id>scalar-kernels</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <groups>suite</groups>
              <!-- The optimizing compiler would take longer than the run. -->
              <argLine>--enable-native-access=ALL-UNNAMED -XX:TieredStopAtLevel=1 -XX:+UseSerialGC</argLine>
              <failIfNoSpecifiedTests>false</failIfNoSpecifiedTests>
              <reportNameSuffix>scalar</reportNameSuffix>
              <systemPropertyVariables>
                <duolux.vector>false</duolux.vector>
              </systemPropertyVariables>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
