<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>chanclock</groupId>
    <artifactId>chanclock</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>chanclock-instrumenter</artifactId>
  <description>Go packages in, rewritten files and an overlay out.</description>

  <dependencies>
    <dependency>
      <groupId>chanclock</groupId>
      <artifactId>chanclock-trace</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>chanclock</groupId>
      <artifactId>chanclock-grammar</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/go</directory>
        <targetPath>go/facts</targetPath>
        <excludes>
          <exclude>**/*_test.go</exclude>
          <exclude>**/testdata/**</exclude>
        </excludes>
      </resource>
      <resource>
        <directory>../tracer-go</directory>
        <targetPath>go/tracer</targetPath>
        <excludes>
          <exclude>go.mod</exclude>
          <exclude>*.sh</exclude>
          <exclude>**/*_test.go</exclude>
          <exclude>**/testdata/**</exclude>
        </excludes>
      </resource>
    </resources>
  </build>
</project>
