@echo off
rem Starts Tickwatt from any folder. JAVA_OPTS is passed on to Java.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -Dsun.misc.unsafe.memory.access=allow -Dtickwatt.terminal=true %JAVA_OPTS% -jar "%~dp0lib\tickwatt.jar" %*
exit /b %ERRORLEVEL%
