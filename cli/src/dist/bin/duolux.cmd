@echo off
rem Starts Duolux. Needs Java 17 or later, from JAVA_HOME or the PATH. DUOLUX_OPTS adds JVM options.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" "@%~dp0jvm.options" %DUOLUX_OPTS% -jar "%~dp0..\duolux.jar" %*
exit /b %ERRORLEVEL%
