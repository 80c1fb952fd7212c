<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.duolux</groupId>
    <artifactId>duolux-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>duolux-decoder</artifactId>
  <name>Duolux decoder</name>
  <description>What a player embeds: open, seek and read Duolux files.</description>

  <dependencies>
    <dependency>
      <groupId>org.duolux</groupId>
      <artifactId>duolux-format-spec</artifactId>
    </dependency>
    <dependency>
      <groupId>org.duolux</groupId>
      <artifactId>duolux-format-spec</artifactId>
      <type>test-jar</type>
    </dependency>
    <dependency>
      <groupId>org.jcodec</groupId>
      <artifactId>jcodec</artifactId>
      <version>0.2.5</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The contract that each engine is held to, and its files, for the tests of the modules below. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
            <configuration>
              <archive>
                <manifestEntries>
                  <Automatic-Module-Name>org.duolux.decoder.contract</Automatic-Module-Name>
                </manifestEntries>
              </archive>
              <includes>
                <include>org/duolux/decoder/contract/**</include>
              </includes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
