<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.scdb</groupId>
    <artifactId>scdb-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>scdb-jdbc</artifactId>
  <description>The JDBC driver and the shell</description>

  <properties>
    <library.skip>false</library.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.scdb</groupId>
      <artifactId>scdb-sql</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <!-- Relocated with Calcite, so that it silences Calcite alone. -->
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>2.0.17</version>
      <scope>runtime</scope>
      <optional>true</optional>
    </dependency>
    <!-- For scdb.jar. With the library, brotli4j picks the one for its platform. -->
    <dependency>
      <groupId>com.aayushatharva.brotli4j</groupId>
      <artifactId>native-linux-x86_64</artifactId>
      <version>${brotli4j.version}</version>
      <scope>runtime</scope>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>com.aayushatharva.brotli4j</groupId>
      <artifactId>native-linux-aarch64</artifactId>
      <version>${brotli4j.version}</version>
      <scope>runtime</scope>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>com.aayushatharva.brotli4j</groupId>
      <artifactId>native-osx-x86_64</artifactId>
      <version>${brotli4j.version}</version>
      <scope>runtime</scope>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>com.aayushatharva.brotli4j</groupId>
      <artifactId>native-osx-aarch64</artifactId>
      <version>${brotli4j.version}</version>
      <scope>runtime</scope>
      <optional>true</optional>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <!-- Else a second build would shade the jar that the first one shaded. -->
          <forceCreation>true</forceCreation>
          <archive>
            <manifest>
              <addDefaultImplementationEntries>true</addDefaultImplementationEntries>
            </manifest>
            <manifestEntries>
              <Automatic-Module-Name>io.scdb.jdbc</Automatic-Module-Name>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <!--
          Both jars carry Calcite and its dependencies under other package names, so they clash with
          no version that an application has. The codecs keep theirs: their native code needs them.
        -->
        <artifactId>maven-shade-plugin</artifactId>
        <configuration>
          <relocations>
            <relocation>
              <pattern>org.apache.calcite.</pattern>
              <shadedPattern>io.scdb.shaded.org.apache.calcite.</shadedPattern>
            </relocation>
            <relocation>
              <pattern>org.apache.commons.</pattern>
              <shadedPattern>io.scdb.shaded.org.apache.commons.</shadedPattern>
            </relocation>
            <relocation>
              <pattern>com.google.</pattern>
              <shadedPattern>io.scdb.shaded.com.google.</shadedPattern>
            </relocation>
            <relocation>
              <pattern>com.fasterxml.</pattern>
              <shadedPattern>io.scdb.shaded.com.fasterxml.</shadedPattern>
            </relocation>
            <relocation>
              <pattern>com.jayway.</pattern>
              <shadedPattern>io.scdb.shaded.com.jayway.</shadedPattern>
            </relocation>
            <relocation>
              <pattern>org.codehaus.</pattern>
              <shadedPattern>io.scdb.shaded.org.codehaus.</shadedPattern>
            </relocation>
            <relocation>
              <pattern>org.joou.</pattern>
              <shadedPattern>io.scdb.shaded.org.joou.</shadedPattern>
            </relocation>
            <relocation>
              <pattern>org.locationtech.</pattern>
              <shadedPattern>io.scdb.shaded.org.locationtech.</shadedPattern>
            </relocation>
            <relocation>
              <pattern>org.slf4j.</pattern>
              <shadedPattern>io.scdb.shaded.org.slf4j.</shadedPattern>
            </relocation>
            <relocation>
              <!-- The property that names an application's logger is not meant for our copy. -->
              <pattern>slf4j.provider</pattern>
              <shadedPattern>io.scdb.shaded.slf4j.provider</shadedPattern>
            </relocation>
            <relocation>
              <pattern>picocli.</pattern>
              <shadedPattern>io.scdb.shaded.picocli.</shadedPattern>
            </relocation>
          </relocations>
          <filters>
            <filter>
              <artifact>*:*</artifact>
              <excludes>
                <exclude>**/module-info.class</exclude>
                <exclude>META-INF/*.DSA</exclude>
                <exclude>META-INF/*.RSA</exclude>
                <exclude>META-INF/*.SF</exclude>
                <exclude>META-INF/README.txt</exclude>
                <exclude>META-INF/DEPENDENCIES</exclude>
                <exclude>META-INF/maven/**</exclude>
                <exclude>META-INF/native-image/**</exclude>
                <exclude>META-INF/proguard/**</exclude>
                <exclude>META-INF/versions/**</exclude>
                <!-- Nothing that Calcite loads here refers to these. -->
                <exclude>assets/org/apache/commons/**</exclude>
                <exclude>com/google/common/graph/**</exclude>
                <exclude>com/google/common/net/**</exclude>
                <exclude>com/google/common/reflect/**</exclude>
                <exclude>com/google/thirdparty/**</exclude>
                <exclude>org/apache/calcite/avatica/proto/**</exclude>
                <exclude>org/apache/commons/codec/language/bm/**</exclude>
                <exclude>org/apache/commons/math3/fitting/**</exclude>
                <exclude>org/apache/commons/math3/geometry/**</exclude>
                <exclude>org/apache/commons/math3/linear/**</exclude>
                <exclude>org/apache/commons/math3/ml/**</exclude>
                <exclude>org/apache/commons/math3/ode/**</exclude>
                <exclude>org/apache/commons/math3/optim*/**</exclude>
                <exclude>org/apache/commons/math3/stat/**</exclude>
              </excludes>
            </filter>
            <filter>
              <!-- Calcite's own JDBC drivers must not register themselves. -->
              <artifact>org.apache.calcite*:*</artifact>
              <excludes>
                <exclude>META-INF/services/**</exclude>
                <exclude>codegen/**</exclude>
                <exclude>**/*.proto</exclude>
              </excludes>
            </filter>
          </filters>
          <transformers>
            <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
            <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
              <resource>META-INF/NOTICE</resource>
            </transformer>
            <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
              <resource>META-INF/NOTICE.txt</resource>
            </transformer>
            <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
              <resource>META-INF/LICENSE</resource>
            </transformer>
            <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
              <resource>META-INF/LICENSE.txt</resource>
            </transformer>
          </transformers>
        </configuration>
        <executions>
          <execution>
            <id>runnable</id>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <outputFile>${project.build.directory}/scdb.jar</outputFile>
              <transformers combine.children="append">
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <mainClass>io.scdb.shell.Main</mainClass>
                </transformer>
              </transformers>
            </configuration>
          </execution>
          <execution>
            <id>library</id>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <!-- The launcher needs only scdb.jar. -->
              <skip>${library.skip}</skip>
              <promoteTransitiveDependencies>true</promoteTransitiveDependencies>
              <artifactSet>
                <includes>
                  <include>io.scdb:*</include>
                  <include>org.apache.calcite*:*</include>
                  <include>org.apache.commons:commons-math3</include>
                  <include>commons-codec:*</include>
                  <include>com.fasterxml.*:*</include>
                  <include>com.google.guava:*</include>
                  <include>com.jayway.jsonpath:*</include>
                  <include>org.codehaus.janino:*</include>
                  <include>org.jooq:*</include>
                  <include>org.locationtech.*:*</include>
                  <include>org.slf4j:*</include>
                </includes>
              </artifactSet>
              <filters combine.children="append">
                <filter>
                  <artifact>io.scdb:scdb-jdbc</artifact>
                  <excludes>
                    <exclude>io/scdb/shell/**</exclude>
                  </excludes>
                </filter>
              </filters>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
