<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.scdb</groupId>
    <artifactId>scdb-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>scdb-sql</artifactId>
  <description>Grammar, types, catalog, planning and execution</description>

  <dependencies>
    <dependency>
      <groupId>io.scdb</groupId>
      <artifactId>scdb-engine</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.calcite</groupId>
      <artifactId>calcite-core</artifactId>
      <version>${calcite.version}</version>
    </dependency>
  </dependencies>
</project>
