<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.coppice</groupId>
    <artifactId>coppice-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>coppice-api</artifactId>
  <name>Coppice api</name>
  <description>Binary decision diagrams: what a user imports</description>

  <properties>
    <!-- Packages are exported to sibling modules that are compiled later. -->
    <lint.flags>-Xlint:all,-exports,-try,-module</lint.flags>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.coppice</groupId>
      <artifactId>coppice-ops</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.github.com-github-javabdd</groupId>
      <artifactId>com.github.javabdd</artifactId>
      <version>1.0.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
      <version>${asm.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.coppice</groupId>
      <artifactId>coppice-engine</artifactId>
      <type>test-jar</type>
    </dependency>
  </dependencies>
</project>
