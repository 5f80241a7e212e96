<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>it</groupId>
    <artifactId>parent</artifactId>
    <version>1</version>
    <relativePath>../parent</relativePath>
  </parent>
  <artifactId>custom-kernel</artifactId>
  <description>A user's expressions, distributions and tables.</description>
  <build>
    <plugins>
      <plugin>
        <groupId>io.github.avgkernel</groupId>
        <artifactId>avgkernel-maven-plugin</artifactId>
        <configuration>
          <packageName>com.example.tables</packageName>
          <kernels>
            <kernel>
              <name>Soot</name>
              <expression>sqrt(1/v + 1/v1) * (v^(1/Df) + v1^(1/Df))^2</expression>
              <parameters><Df>1.8</Df></parameters>
              <distribution>lognormal</distribution>
              <sigmaG>1.5</sigmaG>
              <moments><moment>2/3</moment><moment>2</moment></moments>
            </kernel>
            <kernel>
              <name>Pasted</name>
              <expression><![CDATA[
                if(x < y, y, x) .^ 2 × 1d1
              ]]></expression>
            </kernel>
            <kernel>
              <name>Brownian</name>
              <builtIn>fuchs</builtIn>
              <parameters><pressure>101325</pressure><particleDensity>1000</particleDensity></parameters>
              <axes>
                <axis><name>u</name><min>1e-28</min><max>1e-14</max></axis>
                <axis><name>temperature</name><min>200</min><max>320</max></axis>
              </axes>
              <tolerance>1e-9</tolerance>
            </kernel>
          </kernels>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
