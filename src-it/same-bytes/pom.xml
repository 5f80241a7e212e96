<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>it</groupId>
    <artifactId>parent</artifactId>
    <version>1</version>
    <relativePath>../parent</relativePath>
  </parent>
  <artifactId>same-bytes</artifactId>
  <description>The output does not depend on the locale, the time zone, the cores, the folder or the pom's encoding.</description>
  <build>
    <plugins>
      <plugin>
        <groupId>io.github.avgkernel</groupId>
        <artifactId>avgkernel-maven-plugin</artifactId>
        <configuration>
          <rules>
            <rule><order>1</order></rule>
            <rule><order>3000</order><alpha>-1/3</alpha></rule>
          </rules>
          <kernels>
            <kernel><builtIn>free-molecule</builtIn></kernel>
            <kernel><builtIn>SEDIMENTATION</builtIn><moments><moment>-1/2</moment></moments></kernel>
            <kernel><builtIn>CONTINUUM</builtIn><distribution>SELF-PRESERVING</distribution></kernel>
            <kernel>
              <name>Mixed</name>
              <expression>if(v + v1 &lt; 1, é, 2) × (1 + cbrt(v) + cbrt(v1))</expression>
              <parameters><é>1,5</é></parameters>
              <distribution>lognormal</distribution>
              <sigmaG>1.5</sigmaG>
              <moments><moment>2</moment></moments>
              <axes><axis><name>u</name><min>0.1</min><max>10</max></axis></axes>
            </kernel>
          </kernels>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
