@echo off
rem Starts an installed chanclock on Windows.
setlocal DisableDelayedExpansion
set "CHANCLOCK_JAVA=%JAVA_HOME%\bin\java.exe"
if exist "%CHANCLOCK_JAVA%" goto start
set "CHANCLOCK_JAVA=java.exe"
where /q java.exe && goto start
echo chanclock: cannot run `java`: it is not on the PATH. Install Java 17 or later 1>&2
exit /b 2

:start
"%CHANCLOCK_JAVA%" -XX:+UseSerialGC -XX:MaxRAMPercentage=50 -XX:InitialRAMPercentage=8 -XX:NewRatio=15 -XX:PretenureSizeThreshold=200k -XX:FreqInlineSize=100 -XX:InlineSmallCode=1000 -XX:Tier3BackEdgeThreshold=4000 -XX:-UsePerfData %CHANCLOCK_JAVA_OPTS% -jar "%~dp0..\lib\chanclock\chanclock.jar" %*
exit /b %ERRORLEVEL%
