<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>it</groupId>
    <artifactId>parent</artifactId>
    <version>1</version>
    <relativePath>../parent</relativePath>
  </parent>
  <artifactId>native</artifactId>
  <description>The manual's collision and Make rules work from Fortran and C, and their files get Java's care.</description>
  <build>
    <plugins>
      <plugin>
        <groupId>io.github.avgkernel</groupId>
        <artifactId>avgkernel-maven-plugin</artifactId>
        <configuration>
          <fortranDirectory>generated</fortranDirectory>
          <cDirectory>generated</cDirectory>
          <rules>
            <rule><order>64</order></rule>
          </rules>
          <kernels>
            <kernel><builtIn>free-molecule</builtIn></kernel>
          </kernels>
          <collisions>
            <!-- MANUAL -->
          </collisions>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
