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
    <dependency>
      <groupId>org.seleniumhq.selenium</groupId>
      <artifactId>selenium-chrome-driver</artifactId>
      <version>4.38.0</version>
      <scope>test</scope>
      <exclusions>
        <!-- The part that downloads browsers and sends statistics. -->
        <exclusion>
          <groupId>org.seleniumhq.selenium</groupId>
          <artifactId>selenium-manager</artifactId>
        </exclusion>
      </exclusions>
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
