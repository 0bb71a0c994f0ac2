@echo off
rem Builds what is out of date, quietly, and runs Sojourn on Windows.
setlocal
set "root=%~dp0"
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
where /q mvn || (
  echo sojourn: Maven is missing. Install it and a JDK 17, and put both on the path. 1>&2
  exit /b 1
)
if not exist "%root%target\quick" mkdir "%root%target\quick"
pushd "%root%"
call mvn --batch-mode --quiet -Dquick -Dmaven.test.skip package <nul >target\quick\build.log 2>&1
set "built=%errorlevel%"
popd
if not "%built%"=="0" (
  type "%root%target\quick\build.log" 1>&2
  echo sojourn: the build failed. 1>&2
  exit /b 1
)
"%java%" "@%root%config\jvm.options" %SOJOURN_JAVA_OPTIONS% -jar "%root%target\quick\sojourn.jar" %*
exit /b %errorlevel%
