<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>it</groupId>
    <artifactId>parent</artifactId>
    <version>1</version>
    <relativePath>../parent</relativePath>
  </parent>
  <artifactId>recovery</artifactId>
  <description>A failed or killed build leaves whole files, and the next one recovers.</description>
  <build>
    <plugins>
      <plugin>
        <groupId>io.github.avgkernel</groupId>
        <artifactId>avgkernel-maven-plugin</artifactId>
        <configuration>
          <rules>
            <rule><order>4</order></rule>
          </rules>
          <kernels>
            <kernel><builtIn>shear</builtIn></kernel>
            <kernel><name>Mine</name><expression>2 * (v + v1)</expression></kernel>
          </kernels>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
