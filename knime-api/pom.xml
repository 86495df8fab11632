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

  <artifactId>gradflow-knime-api</artifactId>
  <name>GradFlow KNIME API declarations</name>
  <description>
    What the plugin compiles against, and never ships. By default these are the signatures of the KNIME types that it
    uses: no method has a body that works, supertypes that it does not name are folded in, and nothing here can run.
    Given knime.home, that KNIME's own classes take their place.
  </description>

  <properties>
    <maven.main.skip>${knime.given}</maven.main.skip>
    <maven.install.skip>${knime.given}</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
  </properties>

  <build>
    <!-- Apart, so that one build never finds the other's classes. -->
    <outputDirectory>${project.build.directory}/${knime.classes}</outputDirectory>
    <finalName>${knime.classes}</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <id>take-classes-from-knime</id>
            <phase>process-resources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <skip>${knime.absent}</skip>
              <target>
                <fail message="knime.home must be the full path of the folder that holds KNIME's plugins/, but ${knime.home} has no plugins/org.knime.core_*">
                  <condition>
                    <resourcecount count="0">
                      <fileset dir="${knime.home}/plugins" includes="org.knime.core_*/**" erroronmissingdir="false"/>
                    </resourcecount>
                  </condition>
                </fail>
                <delete dir="${project.build.outputDirectory}"/>
                <unzip dest="${project.build.outputDirectory}">
                  <patternset includes="**/*.class" excludes="META-INF/** module-info.class"/>
                  <!-- A bundle is a jar, or a folder of jars. Those after XMLBeans are for the tests. -->
                  <fileset dir="${knime.home}/plugins">
                    <filename regex="^(org\.knime\.core(\.util|\.table|\.ui)?|org\.apache\.xmlbeans|org\.knime\.shared\.workflow\.def|org\.apache\.commons\.lang3|org\.eclipse\.osgi|org\.eclipse\.core\.runtime|org\.eclipse\.equinox\.(app|common|registry))_.*\.jar$"/>
                  </fileset>
                </unzip>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
