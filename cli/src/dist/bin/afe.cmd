@echo off
rem Runs afe.jar. JAVA_HOME picks the JVM, and AFE_JAVA_OPTS adds options to it.
rem afe.jar itself loads the transports in the jars that AFE_EXTRA_JARS lists.
setlocal
set "AFE_JAVA=java"
if defined JAVA_HOME set "AFE_JAVA=%JAVA_HOME%\bin\java"
"%AFE_JAVA%" %AFE_JAVA_OPTS% -jar "%~dp0..\lib\afe.jar" %*
exit /b %ERRORLEVEL%
