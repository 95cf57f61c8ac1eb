@echo off
rem Starts an installed chanclock on Windows. bin/chanclock explains the options.
setlocal DisableDelayedExpansion
set "CHANCLOCK_JAVA=%JAVA_HOME%\bin\java.exe"
if exist "%CHANCLOCK_JAVA%" goto options
set "CHANCLOCK_JAVA=java.exe"
java.exe -version >nul 2>&1
if not errorlevel 9009 goto options
echo chanclock: cannot run `java`: it is not on the PATH. Install Java 17 or later 1>&2
exit /b 2

:options
rem The user's options may pick a collector, and Java refuses two.
set "CHANCLOCK_JVM=-XX:+UseSerialGC -XX:NewRatio=15 -XX:PretenureSizeThreshold=200k"
if defined JAVA_TOOL_OPTIONS set "CHANCLOCK_JVM="
if defined JDK_JAVA_OPTIONS set "CHANCLOCK_JVM="
if defined _JAVA_OPTIONS set "CHANCLOCK_JVM="
set "CHANCLOCK_JVM=%CHANCLOCK_JVM% -XX:MaxRAMPercentage=50 -XX:InitialRAMPercentage=8 -XX:FreqInlineSize=100 -XX:InlineSmallCode=1000 -XX:Tier3BackEdgeThreshold=4000 -XX:Tier4InvocationThreshold=100000 -XX:Tier4MinInvocationThreshold=12000 -XX:Tier4CompileThreshold=300000 -XX:Tier4BackEdgeThreshold=500000 -XX:-UsePerfData -Dsun.misc.unsafe.memory.access=allow"

"%CHANCLOCK_JAVA%" --dry-run %CHANCLOCK_JVM% %CHANCLOCK_JAVA_OPTS% -jar "%~dp0..\lib\chanclock\chanclock.jar" >nul 2>&1
if not errorlevel 1 goto start
echo chanclock: Java cannot start; chanclock needs Java 17 or later, and options that it accepts: 1>&2
"%CHANCLOCK_JAVA%" --dry-run %CHANCLOCK_JVM% %CHANCLOCK_JAVA_OPTS% -jar "%~dp0..\lib\chanclock\chanclock.jar" 1>&2
exit /b 2

:start
"%CHANCLOCK_JAVA%" %CHANCLOCK_JVM% %CHANCLOCK_JAVA_OPTS% -jar "%~dp0..\lib\chanclock\chanclock.jar" %*
exit /b %ERRORLEVEL%
