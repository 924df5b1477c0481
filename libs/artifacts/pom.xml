<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.dbadesk</groupId>
    <artifactId>dbadesk</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>dbadesk-artifacts</artifactId>
  <description>The content-addressed store, and the releases frozen in it.</description>

  <dependencies>
    <dependency>
      <groupId>dev.dbadesk</groupId>
      <artifactId>dbadesk-events</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.dbadesk</groupId>
      <artifactId>dbadesk-tsql</artifactId>
    </dependency>
  </dependencies>
</project>
