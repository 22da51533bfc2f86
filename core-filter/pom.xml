<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.weir</groupId>
    <artifactId>weir</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>core-filter</artifactId>
  <description>Text and rules in, a verdict out. No runtime dependency.</description>

  <dependencies>
  </dependencies>
</project>
