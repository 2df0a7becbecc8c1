<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.alphamp</groupId>
    <artifactId>alphamp-parent</artifactId>
    <version>1.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>alphamp-io</artifactId>
  <name>alphamp-io</name>
  <description>Reads matrices and measurements for alphamp from text, Excel, MATLAB, HDF5, NumPy and Matrix Market files</description>

  <properties>
    <module.name>org.alphamp.io</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.alphamp</groupId>
      <artifactId>alphamp-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.jhdf</groupId>
      <artifactId>jhdf</artifactId>
      <version>0.9.4</version>
    </dependency>
    <dependency>
      <groupId>org.dhatim</groupId>
      <artifactId>fastexcel-reader</artifactId>
      <version>0.19.0</version>
    </dependency>
  </dependencies>
</project>
