<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.dbadesk</groupId>
    <artifactId>dbadesk</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../pom.xml</relativePath>
  </parent>
  <artifactId>backup-verifier-service</artifactId>
  <description>Everything that backs up or restores.</description>

  <dependencies>
    <dependency>
      <groupId>dev.dbadesk</groupId>
      <artifactId>dbadesk-script-runner</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.dbadesk</groupId>
      <artifactId>dbadesk-catalog</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.dbadesk</groupId>
      <artifactId>dbadesk-service-base</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>io.quarkus</groupId>
        <artifactId>quarkus-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
