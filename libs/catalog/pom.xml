<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.dbadesk</groupId>
    <artifactId>dbadesk</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>dbadesk-catalog</artifactId>
  <description>What a server says of its databases, backups and access.</description>

  <dependencies>
    <dependency>
      <groupId>dev.dbadesk</groupId>
      <artifactId>dbadesk-events</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.dbadesk</groupId>
      <artifactId>dbadesk-tsql</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.dbadesk</groupId>
      <artifactId>dbadesk-restore-plan</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.dbadesk</groupId>
      <artifactId>dbadesk-sqlserver</artifactId>
    </dependency>
  </dependencies>
</project>
