@echo off
rem The DBA Desk launcher for Windows. See docs\install.md.
setlocal DisableDelayedExpansion

set "DESK_JAVA=java.exe"
if defined JAVA_HOME set "DESK_JAVA=%JAVA_HOME:"=%\bin\java.exe"
"%DESK_JAVA%" -version >nul 2>&1
if errorlevel 1 goto no_java

set "DESK_TUNING=-XX:TieredStopAtLevel=1 -Xms64m -Xmx1g"
if "%~1"=="bench" set "DESK_TUNING=%DESK_TUNING% -Xms3g -Xmx3g"

rem The dot keeps the folder's final backslash from escaping the quote.
"%DESK_JAVA%" -XX:+UseSerialGC %DESK_TUNING% -Dfile.encoding=UTF-8 "-Ddbadesk.checkout=%~dp0." -cp "%~dp0lib\*" dev.dbadesk.stack.cli.Launcher %*
exit /b %ERRORLEVEL%

:no_java
echo dbadesk: Java was not found. Install Java 17 or later, or set JAVA_HOME. 1>&2
exit /b 1
