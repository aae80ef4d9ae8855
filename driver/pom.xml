<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.scdb</groupId>
    <artifactId>scdb-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>scdb-jdbc</artifactId>
  <description>The JDBC driver and the shell</description>

  <dependencies>
    <dependency>
      <groupId>io.scdb</groupId>
      <artifactId>scdb-sql</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
