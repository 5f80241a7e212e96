<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>it</groupId>
    <artifactId>parent</artifactId>
    <version>1</version>
    <relativePath>../parent</relativePath>
  </parent>
  <artifactId>data</artifactId>
  <description>A changed data file regenerates its class and no other, and a bad one changes nothing.</description>
  <build>
    <plugins>
      <plugin>
        <groupId>io.github.avgkernel</groupId>
        <artifactId>avgkernel-maven-plugin</artifactId>
        <configuration>
          <kernels>
            <kernel><builtIn>shear</builtIn></kernel>
            <kernel>
              <name>Measured</name>
              <expression>
                # The smaller volume's share of the pair.
                share = min(v, v1) / (v + v1)
                (v + v1) * E(share)
              </expression>
              <data><E>src/main/avgkernel/efficiency.csv</E></data>
            </kernel>
          </kernels>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
