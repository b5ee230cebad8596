<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.wmafe</groupId>
    <artifactId>wmafe</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>capture</artifactId>
  <description>Pixel sources: the bridge itself, an FTDI FIFO, sigrok and a pipe.</description>

  <dependencies>
    <dependency>
      <groupId>dev.wmafe</groupId>
      <artifactId>imaging</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.wmafe</groupId>
      <artifactId>driver-ft232h</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.wmafe</groupId>
      <artifactId>driver-mock</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.wmafe</groupId>
      <artifactId>driver-ft232h-mock</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.wmafe</groupId>
      <artifactId>rigs</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestEntries>
              <Automatic-Module-Name>dev.wmafe.capture</Automatic-Module-Name>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <properties>
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>
</project>
