<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.treeroute</groupId>
    <artifactId>treeroute-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>treeroute-explorer</artifactId>
  <name>Treeroute explorer</name>
  <description>A page on which to read and try an API, made of Swagger UI.</description>

  <dependencies>
    <dependency>
      <groupId>dev.treeroute</groupId>
      <artifactId>treeroute-runtime</artifactId>
    </dependency>
    <dependency>
      <groupId>org.webjars</groupId>
      <artifactId>swagger-ui</artifactId>
      <version>5.35.1</version>
    </dependency>
  </dependencies>
</project>
