<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>it</groupId>
    <artifactId>parent</artifactId>
    <version>1</version>
    <relativePath>../parent</relativePath>
  </parent>
  <artifactId>source-directory</artifactId>
  <description>Outside target, a clean loses no edit and no foreign class, and two builds can run at once.</description>
  <build>
    <plugins>
      <plugin>
        <groupId>io.github.avgkernel</groupId>
        <artifactId>avgkernel-maven-plugin</artifactId>
        <configuration>
          <outputDirectory>src/gen</outputDirectory>
          <rules><rule><order>2</order></rule><rule><order>3</order></rule></rules>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
