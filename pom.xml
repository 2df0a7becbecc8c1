<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.alphamp</groupId>
  <artifactId>alphamp-parent</artifactId>
  <version>1.3.0</version>
  <packaging>pom</packaging>

  <modules>
    <module>lib/core</module>
    <module>lib/io</module>
    <module>lib/experiment</module>
  </modules>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <!-- Extra flags for the test JVMs, such as a locale. -->
    <test.jvm/>
    <test.common>-Xmx1g -XX:+UseSerialGC -Djava.awt.headless=true ${test.jvm}</test.common>
    <format.version>1.28.0</format.version>
  </properties>

  <!-- Libraries that the tests of several modules use. -->
  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.ejml</groupId>
        <artifactId>ejml-simple</artifactId>
        <version>0.46.1</version>
      </dependency>
      <dependency>
        <groupId>com.google.code.gson</groupId>
        <artifactId>gson</artifactId>
        <version>2.15.0</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <!-- And those that all use. -->
  <dependencies>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>5.14.5</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <version>3.27.7</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <version>1.9.3</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.16.0</version></plugin>
        <plugin><artifactId>maven-install-plugin</artifactId><version>3.2.0</version></plugin>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <version>3.5.1</version>
          <executions>
            <execution>
              <id>default-jar</id>
              <configuration>
                <archive>
                  <manifestEntries>
                    <Automatic-Module-Name>${module.name}</Automatic-Module-Name>
                  </manifestEntries>
                </archive>
              </configuration>
            </execution>
          </executions>
        </plugin>
        <plugin><artifactId>maven-resources-plugin</artifactId><version>3.5.0</version></plugin>
        <plugin>
          <artifactId>maven-shade-plugin</artifactId>
          <version>3.6.2</version>
          <configuration>
            <createDependencyReducedPom>false</createDependencyReducedPom>
            <transformers>
              <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
              <transformer implementation="org.apache.maven.plugins.shade.resource.ApacheNoticeResourceTransformer"/>
            </transformers>
            <filters>
              <filter>
                <artifact>*:*</artifact>
                <excludes>
                  <exclude>**/module-info.class</exclude>
                  <exclude>META-INF/MANIFEST.MF</exclude>
                  <!-- These would overwrite each other. All of them are in META-INF/third-party. -->
                  <exclude>LICENSE*</exclude>
                  <exclude>META-INF/LICENSE*</exclude>
                </excludes>
              </filter>
              <!-- A figure brings its own font. These serve only to read the PDFs of others. -->
              <filter>
                <artifact>org.apache.pdfbox:*</artifact>
                <excludes>
                  <exclude>**/resources/ttf/**</exclude>
                  <exclude>%regex[org/apache/fontbox/cmap/(?!Identity)[^.]+]</exclude>
                </excludes>
              </filter>
              <!-- Tablesaw uses little of the next two. test_jar.py checks that it misses nothing. -->
              <filter>
                <artifact>com.ibm.icu:icu4j</artifact>
                <includes>
                  <include>com/ibm/icu/text/Charset*</include>
                </includes>
              </filter>
              <filter>
                <artifact>it.unimi.dsi:fastutil</artifact>
                <excludes>
                  <exclude>**/*ArrayMap*</exclude>
                  <exclude>**/*BigArrayBigList*</exclude>
                  <exclude>**/*BigLists*</exclude>
                  <exclude>**/*Custom*</exclude>
                  <exclude>**/*Linked*</exclude>
                  <exclude>**/*RBTreeMap*</exclude>
                  <!-- Tablesaw's maps lead to an object or an int, or from an object to a number. -->
                  <exclude>%regex[.*(?&lt;!Object)2(?!Object|Int)[A-Z]\w*(Map|Functions).*]</exclude>
                  <exclude>**/*Char2*Map*</exclude>
                  <exclude>**/*Reference*Map*</exclude>
                </excludes>
              </filter>
            </filters>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-surefire-plugin</artifactId>
          <version>3.6.1</version>
          <configuration>
            <argLine>--add-modules jdk.incubator.vector ${test.common}</argLine>
            <excludedGroups>without-vector-module</excludedGroups>
            <systemPropertyVariables>
              <project.version>${project.version}</project.version>
            </systemPropertyVariables>
            <properties>
              <configurationParameters>
                jqwik.database=
                jqwik.reporting.onlyfailures=true
                jqwik.tries.default=100
              </configurationParameters>
            </properties>
            <failIfNoTests>true</failIfNoTests>
          </configuration>
        </plugin>
        <plugin>
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <version>3.11.0</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>

  <profiles>
    <!-- The Spark module. Without -Pspark, nothing of Spark is downloaded. -->
    <profile>
      <id>spark</id>
      <modules>
        <module>lib/spark</module>
      </modules>
    </profile>
    <!-- The benchmarks, for ./lab bench. -->
    <profile>
      <id>bench</id>
      <modules>
        <module>lib/bench</module>
      </modules>
    </profile>
    <!-- The linters, which cover the benchmarks too. -Dquick leaves them out. -->
    <profile>
      <id>checks</id>
      <activation>
        <property><name>!quick</name></property>
      </activation>
      <modules>
        <module>lib/bench</module>
      </modules>
      <properties>
        <errorprone>-Xplugin:ErrorProne -XepExcludedPaths:.*/generated-sources/.*</errorprone>
      </properties>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <showWarnings>true</showWarnings>
              <annotationProcessorPaths>
                <path><groupId>com.google.errorprone</groupId><artifactId>error_prone_core</artifactId><version>2.42.0</version></path>
                <path><groupId>com.uber.nullaway</groupId><artifactId>nullaway</artifactId><version>0.13.2</version></path>
              </annotationProcessorPaths>
              <compilerArgs combine.children="append">
                <arg>-XDcompilePolicy=simple</arg>
                <arg>--should-stop=ifError=FLOW</arg>
              </compilerArgs>
            </configuration>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>${errorprone} -Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=org.alphamp</arg>
                  </compilerArgs>
                </configuration>
              </execution>
              <execution>
                <id>default-testCompile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>${errorprone} -Xep:NullAway:OFF</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <groupId>com.diffplug.spotless</groupId>
            <artifactId>spotless-maven-plugin</artifactId>
            <configuration>
              <java>
                <includes>
                  <include>src/*/java/**/*.java</include>
                  <include>example/*.java</include>
                </includes>
                <googleJavaFormat><version>${format.version}</version></googleJavaFormat>
              </java>
            </configuration>
            <executions>
              <execution>
                <phase>validate</phase>
                <goals><goal>check</goal></goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <!-- No version of the formatter runs on both JDK 17 and JDK 25. -->
    <profile>
      <id>newer-jdk</id>
      <activation><jdk>[25,)</jdk></activation>
      <properties>
        <format.version>1.30.0</format.version>
      </properties>
    </profile>
  </profiles>
</project>
