<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.duolux</groupId>
    <artifactId>duolux-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>duolux-encoder</artifactId>
  <name>Duolux encoder</name>
  <description>The base, fitting, the residual and rate control: writes Duolux files.</description>

  <dependencies>
    <dependency>
      <groupId>org.duolux</groupId>
      <artifactId>duolux-tone</artifactId>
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
  </dependencies>
</project>
