<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>it</groupId>
    <artifactId>parent</artifactId>
    <version>1</version>
    <relativePath>../parent</relativePath>
  </parent>
  <artifactId>bad-input</artifactId>
  <description>Every mistake is named in one failure, also those that Maven lets through.</description>
  <build>
    <plugins>
      <plugin>
        <groupId>io.github.avgkernel</groupId>
        <artifactId>avgkernel-maven-plugin</artifactId>
        <configuration>
          <packageName>1st.class</packageName>
          <pakageName>it</pakageName>
          <quadratureOrder>10</quadratureOrder>
          <quadratureOrder>20</quadratureOrder>
          <rules>
            <rule><order>0</order></rule>
            <rule><order>4</order><alpha>-1</alpha></rule>
            <rule><order>4</order></rule>
            <rule><order></order></rule>
            <rule><order>${undefined}</order></rule>
          </rules>
          <kernels>
            <kernel><name>Soot</name><expression>sqtr(v + v1)</expression></kernel>
          </kernels>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
