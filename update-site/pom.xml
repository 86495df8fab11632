<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.gradflow</groupId>
    <artifactId>gradflow</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>gradflow-update-site</artifactId>
  <packaging>pom</packaging>
  <name>GradFlow KNIME update site</name>
  <description>The p2 repository that KNIME installs from: target/repository, and the same as a zip</description>

  <properties>
    <site.source>${project.build.directory}/source</site.source>
    <site.repository>${project.build.directory}/repository</site.repository>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.gradflow</groupId>
      <artifactId>gradflow-plugin</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.gradflow</groupId>
      <artifactId>gradflow-feature</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <id>gather</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <delete dir="${site.source}"/>
                <delete dir="${site.repository}"/>
                <copy file="${org.gradflow:gradflow-plugin:jar}" todir="${site.source}/plugins"/>
                <copy file="${org.gradflow:gradflow-feature:jar}" todir="${site.source}/features"/>
              </target>
            </configuration>
          </execution>
          <execution>
            <id>zip</id>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <zip basedir="${site.repository}"
                     destfile="${project.build.directory}/${project.build.finalName}.zip"/>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <!-- The publisher needs no target platform. Later versions of Tycho need Maven 3.9. -->
        <groupId>org.eclipse.tycho.extras</groupId>
        <artifactId>tycho-p2-extras-plugin</artifactId>
        <version>2.7.5</version>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>publish-features-and-bundles</goal>
            </goals>
            <configuration>
              <sourceLocation>${site.source}</sourceLocation>
              <artifactRepositoryLocation>${site.repository}</artifactRepositoryLocation>
              <metadataRepositoryLocation>${site.repository}</metadataRepositoryLocation>
              <!-- Without names of their own, the repositories are named after the build's path. -->
              <additionalArgs>-metadataRepositoryName GradFlow -artifactRepositoryName GradFlow</additionalArgs>
              <compress>false</compress>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
