<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>it</groupId>
    <artifactId>parent</artifactId>
    <version>1</version>
    <relativePath>../parent</relativePath>
  </parent>
  <artifactId>blend</artifactId>
  <description>Two different entries that Maven merges by position give a warning, and each remedy ends it.</description>
  <build>
    <plugins>
      <plugin>
        <groupId>io.github.avgkernel</groupId>
        <artifactId>avgkernel-maven-plugin</artifactId>
        <configuration>
          <kernels>
            <kernel><builtIn>continuum</builtIn><distribution>lognormal</distribution><sigmaG>1.5</sigmaG></kernel>
          </kernels>
        </configuration>
        <executions>
          <execution>
            <id>own</id>
            <goals><goal>generate</goal></goals>
            <configuration>
              <packageName>it.own</packageName>
              <kernels><kernel><builtIn>shear</builtIn></kernel></kernels>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
