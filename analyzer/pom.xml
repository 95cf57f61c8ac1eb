<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>chanclock</groupId>
    <artifactId>chanclock</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>chanclock-analyzer</artifactId>
  <description>Replays a trace into vector clocks, checks it, and writes reports.</description>

  <dependencies>
    <dependency>
      <groupId>chanclock</groupId>
      <artifactId>chanclock-trace</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.carrotsearch</groupId>
      <artifactId>hppc</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <!-- `chanclock explain` prints the sections of this page. -->
      <resource>
        <directory>../docs</directory>
        <includes>
          <include>findings.md</include>
        </includes>
        <targetPath>chanclock/analyzer/report</targetPath>
      </resource>
    </resources>
  </build>
</project>
