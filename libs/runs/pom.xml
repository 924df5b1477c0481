<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.dbadesk</groupId>
    <artifactId>dbadesk</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>dbadesk-runs</artifactId>
  <description>The life of a request on a worker: its steps, its log and its end.</description>

  <dependencies>
    <dependency>
      <groupId>dev.dbadesk</groupId>
      <artifactId>dbadesk-messaging</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.dbadesk</groupId>
      <artifactId>dbadesk-estate</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.dbadesk</groupId>
      <artifactId>dbadesk-artifacts</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>io.smallrye</groupId>
        <artifactId>jandex-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
