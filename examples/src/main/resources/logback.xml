<configuration>
  <appender name="err" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%level %msg%n</pattern>
    </encoder>
  </appender>
  <!-- DEBUG shows each frame. -->
  <root level="WARN">
    <appender-ref ref="err"/>
  </root>
</configuration>
