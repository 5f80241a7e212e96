<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>it</groupId>
    <artifactId>parent</artifactId>
    <version>1</version>
    <relativePath>../parent</relativePath>
  </parent>
  <artifactId>report</artifactId>
  <description>The report covers the entries of the pom's executions.</description>
  <name>R&amp;D &lt;b&gt;</name>
  <build>
    <plugins>
      <plugin>
        <groupId>io.github.avgkernel</groupId>
        <artifactId>avgkernel-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>default</id>
            <goals><goal>generate</goal></goals>
            <configuration>
              <rules>
                <rule><order>10</order></rule>
              </rules>
              <kernels>
                <kernel><builtIn>FM</builtIn></kernel>
              </kernels>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
