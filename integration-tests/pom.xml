<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.fitsmapper</groupId>
    <artifactId>fits-mapper</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>integration-tests</artifactId>
  <name>integration-tests</name>
  <description>Tests of the processor and the runtime together, beside other FITS libraries.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
    <stranger.folder>${java.io.tmpdir}/fits-mapper-outside</stranger.folder>
    <invoker.javaHome>${java.home}</invoker.javaHome>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.fitsmapper</groupId>
      <artifactId>mapper-runtime</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.fitsmapper</groupId>
      <artifactId>mapper-processor</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>io.github.fitsmapper</groupId>
      <artifactId>mapper-dynamic</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.github.fitsmapper</groupId>
      <artifactId>mapper-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>gov.nasa.gsfc.heasarc</groupId>
      <artifactId>nom-tam-fits</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>uk.ac.starlink</groupId>
      <artifactId>stil</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-compress</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>io.github.fitsmapper</groupId>
              <artifactId>mapper-processor</artifactId>
              <version>${project.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
        <executions>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <!-- The runtime's tests and these build files by hand with the same helpers. -->
              <compileSourceRoots>
                <root>${project.basedir}/src/test/java</root>
                <root>${project.basedir}/../mapper-runtime/src/test/java/io/github/fitsmapper/testing</root>
              </compileSourceRoots>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <!-- After "mvn install", "mvn -pl integration-tests invoker:run" builds and runs the README's example. -->
        <artifactId>maven-invoker-plugin</artifactId>
        <configuration>
          <cloneProjectsTo>${stranger.folder}</cloneProjectsTo>
          <goals>
            <goal>compile</goal>
            <goal>org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies</goal>
          </goals>
          <preBuildHookScript>prebuild</preBuildHookScript>
          <postBuildHookScript>postbuild</postBuildHookScript>
          <scriptVariables>
            <hooks>${project.basedir}/src/it</hooks>
            <readme>${project.basedir}/../README.md</readme>
            <jdk>${invoker.javaHome}</jdk>
          </scriptVariables>
          <streamLogsOnFailures>true</streamLogsOnFailures>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
