<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.duolux</groupId>
    <artifactId>duolux-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>duolux-media</artifactId>
  <name>Duolux media</name>
  <description>Image sequences, video and audio in and out, and the FFmpeg engine.</description>

  <properties>
    <!-- It has no API of its own: programs only put it on the class path. -->
    <api.sources>**/FfmpegEngine.java</api.sources>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.duolux</groupId>
      <artifactId>duolux-decoder</artifactId>
    </dependency>
    <dependency>
      <groupId>org.duolux</groupId>
      <artifactId>duolux-format-spec</artifactId>
      <type>test-jar</type>
    </dependency>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>ffmpeg</artifactId>
      <version>${ffmpeg.version}</version>
    </dependency>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>ffmpeg</artifactId>
      <version>${ffmpeg.version}</version>
      <classifier>${natives.platform}-gpl</classifier>
    </dependency>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>javacpp</artifactId>
      <version>${javacpp.version}</version>
      <classifier>${natives.platform}</classifier>
    </dependency>
  </dependencies>

  <profiles>
    <!-- Fuzzes one parser: mvn -Pfuzz -Dquick -DskipTests -Dfuzz.format=exr verify -pl media -am -->
    <profile>
      <id>fuzz</id>
      <properties>
        <fuzz.format>exr</fuzz.format>
        <fuzz.target>image.ImageFuzzer</fuzz.target>
        <fuzz.seconds>60</fuzz.seconds>
        <fuzz.corpus>${project.build.directory}/fuzz/${fuzz.format}</fuzz.corpus>
      </properties>
      <dependencies>
        <dependency>
          <groupId>com.code-intelligence</groupId>
          <artifactId>jazzer</artifactId>
          <version>0.30.0</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <version>3.5.0</version>
            <executions>
              <execution>
                <phase>verify</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <executable>${java.home}/bin/java</executable>
                  <workingDirectory>${project.build.directory}</workingDirectory>
                  <classpathScope>test</classpathScope>
                  <arguments>
                    <argument>-Xmx512m</argument>
                    <argument>-classpath</argument>
                    <classpath/>
                    <argument>com.code_intelligence.jazzer.Jazzer</argument>
                    <argument>--target_class=org.duolux.media.internal.${fuzz.target}</argument>
                    <argument>--target_args=${fuzz.format} ${fuzz.corpus}</argument>
                    <argument>--instrumentation_includes=org.duolux.**</argument>
                    <argument>-max_total_time=${fuzz.seconds}</argument>
                    <argument>-timeout=10</argument>
                    <argument>${fuzz.corpus}</argument>
                  </arguments>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile>
      <id>fuzz-payload</id>
      <activation>
        <property>
          <name>fuzz.format</name>
          <value>payload</value>
        </property>
      </activation>
      <properties>
        <fuzz.target>PayloadFuzzer</fuzz.target>
      </properties>
    </profile>
  </profiles>
</project>
