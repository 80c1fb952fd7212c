<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.duolux</groupId>
    <artifactId>duolux-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>duolux-viewer</artifactId>
  <name>Duolux viewer</name>
  <description>A desktop player, built on the public decoder API alone.</description>

  <dependencies>
    <dependency>
      <groupId>org.duolux</groupId>
      <artifactId>duolux-decoder</artifactId>
    </dependency>
    <dependency>
      <groupId>org.duolux</groupId>
      <artifactId>duolux-encoder</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.duolux</groupId>
      <artifactId>duolux-format-spec</artifactId>
      <type>test-jar</type>
    </dependency>
  </dependencies>
</project>
