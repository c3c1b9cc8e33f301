<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>archive</id>
  <formats>
    <format>zip</format>
    <format>tar.gz</format>
  </formats>
  <files>
    <file><source>../tickwatt</source><fileMode>0755</fileMode></file>
    <file><source>src/dist/tickwatt.cmd</source><lineEnding>crlf</lineEnding></file>
    <file><source>../README.md</source></file>
    <file><source>target/tickwatt.jar</source><outputDirectory>lib</outputDirectory></file>
  </files>
  <fileSets>
    <fileSet><directory>../docs</directory><outputDirectory>docs</outputDirectory></fileSet>
    <fileSet><directory>target/javadoc</directory><outputDirectory>javadoc</outputDirectory></fileSet>
    <!-- At the same path as in a checkout, so that every command in the manual works in both. -->
    <fileSet>
      <directory>examples</directory>
      <outputDirectory>scenarios/examples</outputDirectory>
      <excludes><exclude>**/target/**</exclude><exclude>**/__pycache__/**</exclude></excludes>
    </fileSet>
    <fileSet>
      <directory>../python/examples</directory>
      <outputDirectory>python/examples</outputDirectory>
      <includes><include>*.py</include></includes>
    </fileSet>
  </fileSets>
</assembly>
