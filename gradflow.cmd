@echo off
rem Runs GradFlow's command line on Windows, building it first if the sources are newer than the jar.
rem JAVA_HOME chooses the JDK, and JAVA_OPTS adds options such as -Xmx8g.
setlocal
set "GRADFLOW_ROOT=%~dp0"
rem A copy of the built jar, since Windows locks a jar that is running.
set "JAR=%GRADFLOW_ROOT%cli\target\launcher.jar"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java"

"%JAVA%" -version >nul 2>&1
if errorlevel 1 goto no_java

if not exist "%JAR%" goto build
rem Status 3 says that nothing is newer. Any other, as without PowerShell, builds.
powershell -NoProfile -NonInteractive -Command "Set-Location -LiteralPath $env:GRADFLOW_ROOT; $built = (Get-Item -LiteralPath $env:JAR).LastWriteTime; $sources = @(Get-Item pom.xml, */pom.xml) + @(Get-ChildItem -Recurse solver/src/main, pipeline/src/main, cli/src/main); if (-not ($sources | Where-Object { $_.LastWriteTime -gt $built })) { exit 3 }" <nul
if "%ERRORLEVEL%"=="3" goto run

:build
echo gradflow: building the jar, which happens only when the sources have changed... 1>&2
pushd "%GRADFLOW_ROOT%"
call mvn -B -q -pl cli -am -Dquick -Dmaven.test.skip package 1>&2
set "BUILT=%ERRORLEVEL%"
popd
if not "%BUILT%"=="0" goto no_build
rem Unlike copy, type gives the new file the present time.
type "%GRADFLOW_ROOT%cli\target\gradflow.jar" >"%JAR%.new"
move /y "%JAR%.new" "%JAR%" >nul
if errorlevel 1 goto in_use

:run
"%JAVA%" -XX:MaxRAMPercentage=75 %JAVA_OPTS% -jar "%JAR%" %*
exit /b %ERRORLEVEL%

:no_java
echo gradflow: Java 17 or later is needed. Install a JDK, or set JAVA_HOME. 1>&2
exit /b 1

:no_build
echo gradflow: the build failed. It needs Maven 3.8 or later, as mvn on the PATH. 1>&2
exit /b 1

:in_use
echo gradflow: the old jar is in use. Try again when the other runs have ended. 1>&2
exit /b 1
