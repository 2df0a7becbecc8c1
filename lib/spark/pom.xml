<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.alphamp</groupId>
    <artifactId>alphamp-parent</artifactId>
    <version>1.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>alphamp-spark</artifactId>
  <name>alphamp-spark</name>
  <description>Runs the trials of an alphamp sweep on Apache Spark</description>

  <properties>
    <module.name>alphamp.spark</module.name>
    <spark.version>4.3.0</spark.version>
  </properties>

  <dependencies>
    <!-- First, so that the tests see Spark's own libraries first, as spark-submit arranges. -->
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-core_2.13</artifactId>
      <version>${spark.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.alphamp</groupId>
      <artifactId>alphamp</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- Some of the flags that spark-submit gives a JVM. -->
          <argLine>
            --add-modules jdk.incubator.vector
            --add-opens java.base/java.lang.invoke=ALL-UNNAMED
            --add-opens java.base/java.nio=ALL-UNNAMED
            --add-opens java.base/java.util=ALL-UNNAMED
            --add-opens java.base/sun.nio.ch=ALL-UNNAMED
            ${test.common}
          </argLine>
          <environmentVariables>
            <SPARK_LOCAL_IP>127.0.0.1</SPARK_LOCAL_IP>
          </environmentVariables>
          <systemPropertyVariables>
            <spark.master>local[2,2]</spark.master>
            <spark.driver.host>127.0.0.1</spark.driver.host>
            <spark.serializer>org.apache.spark.serializer.KryoSerializer</spark.serializer>
            <spark.ui.enabled>false</spark.ui.enabled>
            <spark.log.level>OFF</spark.log.level>
          </systemPropertyVariables>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <goals><goal>shade</goal></goals>
            <configuration>
              <outputFile>${project.build.directory}/alphamp-spark-all.jar</outputFile>
              <artifactSet>
                <!-- Spark brings its own logger. -->
                <excludes><exclude>org.slf4j:*</exclude></excludes>
              </artifactSet>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
