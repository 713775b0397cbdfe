@echo off
rem Runs the coppice command. COPPICE_JAVA_OPTS adds options for the JVM.
setlocal
set "COPPICE_HOME=%~dp0.."
set "COPPICE_JAVA=java"
if defined JAVA_HOME if exist "%JAVA_HOME%\bin\java.exe" set "COPPICE_JAVA=%JAVA_HOME%\bin\java.exe"

rem A JVM that is too old or refuses an option exits with 1, which would read as a verdict.
"%COPPICE_JAVA%" "@%COPPICE_HOME%\conf\jvm.options" %COPPICE_JAVA_OPTS% --dry-run -jar "%COPPICE_HOME%\coppice.jar" <nul >nul 2>&1
if errorlevel 1 goto no_start

"%COPPICE_JAVA%" "@%COPPICE_HOME%\conf\jvm.options" %COPPICE_JAVA_OPTS% -jar "%COPPICE_HOME%\coppice.jar" %*
exit /b %ERRORLEVEL%

:no_start
>&2 echo coppice: the JVM cannot start the command. Check COPPICE_JAVA_OPTS and the JVM's own option variables.
>&2 echo It needs Java 25 or newer in JAVA_HOME or, where that is not set, on the PATH. Get one from https://adoptium.net.
"%COPPICE_JAVA%" "@%COPPICE_HOME%\conf\jvm.options" %COPPICE_JAVA_OPTS% --dry-run -jar "%COPPICE_HOME%\coppice.jar" <nul 1>&2
exit /b 4
