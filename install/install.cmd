@echo off
rem Runs install.ps1, which the default execution policy of Windows would block. No policy is changed.
setlocal EnableExtensions DisableDelayedExpansion
set "script=%~dp0install.ps1"
set arguments=

:next
if "%~1"=="" goto run
set "word=%~1"
rem A backslash before the closing quote would escape it.
if "%word:~-1%"=="\" set "word=%word%."
set arguments=%arguments% "%word%"
shift
goto next

:run
rem Windows PowerShell cannot load the modules that PowerShell 7 lists here.
set PSModulePath=
"%SystemRoot%\System32\WindowsPowerShell\v1.0\powershell.exe" -NoProfile -ExecutionPolicy Bypass -File "%script%" %arguments%
exit /b %errorlevel%
