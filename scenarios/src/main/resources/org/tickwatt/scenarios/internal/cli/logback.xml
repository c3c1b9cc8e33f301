<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder><pattern>%level %logger{0}: %message%n</pattern></encoder>
  </appender>
  <!-- A cluster logs each lost worker at length; the commands say what a user needs to know. -->
  <logger name="org.apache.pekko" level="${TICKWATT_LOG:-OFF}"/>
  <root level="${TICKWATT_LOG:-WARN}"><appender-ref ref="stderr"/></root>
</configuration>
