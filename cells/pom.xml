<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.tickwatt</groupId>
    <artifactId>tickwatt</artifactId>
    <version>1.2.0</version>
  </parent>
  <artifactId>tickwatt-cells</artifactId>
  <description>Storage models: parameters, electrochemistry, heat and ageing.</description>

  <dependencies>
    <dependency>
      <groupId>org.tickwatt</groupId>
      <artifactId>tickwatt-inputs</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-ode</artifactId>
    </dependency>
  </dependencies>
</project>
