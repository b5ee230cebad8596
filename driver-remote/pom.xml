<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.wmafe</groupId>
    <artifactId>wmafe</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>driver-remote</artifactId>
  <description>A transport to a board that a wmafe server holds.</description>

  <dependencies>
    <dependency>
      <groupId>dev.wmafe</groupId>
      <artifactId>driver-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
      <version>2.15.0</version>
    </dependency>
  </dependencies>
</project>
