@echo off
rem The command line of an installed Sextant on Windows. It runs on the app's own Node.
setlocal
set "ELECTRON_RUN_AS_NODE="
if "%~1"=="" start "" "%~dp0..\..\Sextant.exe" & exit /b 0
if /i "%~x1"==".sextant" start "" "%~dp0..\..\Sextant.exe" "%~f1" & exit /b 0
if /i "%~x1"==".mcap" start "" "%~dp0..\..\Sextant.exe" "%~f1" & exit /b 0
set "ELECTRON_RUN_AS_NODE=1"
"%~dp0..\..\Sextant.exe" "%~dp0..\app.asar\dist\cli\sextant.cjs" %*
exit /b %errorlevel%
