<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- No parent, whose versions of JUnit and Agrona would be forced on every project that imports this. -->
  <groupId>io.coppice</groupId>
  <artifactId>coppice-bom</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>

  <name>Coppice BOM</name>
  <description>One version for all of Coppice's modules</description>

  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0</url>
    </license>
  </licenses>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>io.coppice</groupId>
        <artifactId>coppice-spi</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.coppice</groupId>
        <artifactId>coppice-engine</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.coppice</groupId>
        <artifactId>coppice-ops</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.coppice</groupId>
        <artifactId>coppice-api</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.coppice</groupId>
        <artifactId>coppice-circuit</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.coppice</groupId>
        <artifactId>coppice-store</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.coppice</groupId>
        <artifactId>coppice-partition</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.coppice</groupId>
        <artifactId>coppice-dsd</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.coppice</groupId>
        <artifactId>coppice-cdf</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.coppice</groupId>
        <artifactId>coppice-mldd</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.coppice</groupId>
        <artifactId>coppice-mtbdd</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.coppice</groupId>
        <artifactId>coppice-zdd</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.coppice</groupId>
        <artifactId>coppice-count</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.coppice</groupId>
        <artifactId>coppice-cli</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.coppice</groupId>
        <artifactId>coppice-spark</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-deploy-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
        <plugin>
          <!-- Lets spotless:apply run over the whole project. -->
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <version>3.11.0</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
