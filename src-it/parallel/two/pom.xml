<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>it</groupId>
    <artifactId>parent</artifactId>
    <version>1</version>
    <relativePath>../../parent</relativePath>
  </parent>
  <artifactId>parallel-two</artifactId>
  <description>One of two modules.</description>
  <build>
    <plugins>
      <plugin>
        <groupId>io.github.avgkernel</groupId>
        <artifactId>avgkernel-maven-plugin</artifactId>
        <configuration>
          <kernels>
            <kernel><name>Kernel</name><builtIn>continuum</builtIn></kernel>
          </kernels>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
