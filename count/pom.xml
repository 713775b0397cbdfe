<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.coppice</groupId>
    <artifactId>coppice-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>coppice-count</artifactId>
  <name>Coppice count</name>
  <description>Counting, sampling and configuring formulas in conjunctive normal form</description>

  <dependencies>
    <dependency>
      <groupId>io.coppice</groupId>
      <artifactId>coppice-mtbdd</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.coppice</groupId>
      <artifactId>coppice-engine</artifactId>
      <type>test-jar</type>
    </dependency>
  </dependencies>
</project>
