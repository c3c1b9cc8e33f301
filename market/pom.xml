<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.tickwatt</groupId>
    <artifactId>tickwatt</artifactId>
    <version>1.2.0</version>
  </parent>
  <artifactId>tickwatt-market</artifactId>
  <description>The ISO: time grid, signals, prices, clearing, score and settlement.</description>

  <dependencies>
    <dependency>
      <groupId>org.tickwatt</groupId>
      <artifactId>tickwatt-actors</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.tickwatt</groupId>
      <artifactId>tickwatt-inputs</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
  </dependencies>
</project>
