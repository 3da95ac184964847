<#
.SYNOPSIS
Builds eolhooks from this checkout and installs it. Needs only the .NET 10 SDK and git.
Windows allows no scripts by default. There, run install.cmd, which takes the same arguments.
.PARAMETER Repo
A repository to install the hooks in.
.PARAMETER Prefix
The command goes in its bin folder. The default is .local in your home folder.
.PARAMETER NoPath
Leaves your PATH alone. Otherwise, on Windows, the bin folder is added to it.
#>
[CmdletBinding(PositionalBinding = $false)]
param(
    [Parameter(Position = 0)] [string] $Repo,
    [string] $Prefix = (Join-Path $HOME '.local'),
    [switch] $NoPath
)

# Windows PowerShell 5.1 would make an error of anything that a program writes to stderr, so exit codes are checked instead.
$ErrorActionPreference = 'Continue'

function Stop-Install([string] $Message) {
    [Console]::Error.WriteLine("install.ps1: $Message")
    exit 2
}

# Windows PowerShell 5.1 passes 'C:\My Repo\' to a program as C:\My Repo", so no path may end in a separator.
function Get-FullPath([string] $Path) {
    $full = $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($Path)
    if ($full -eq [IO.Path]::GetPathRoot($full)) { return Join-Path $full '.' }
    return $full.TrimEnd([IO.Path]::DirectorySeparatorChar)
}

# dotnet obeys the global.json of the current folder, which must be ours and not the caller's.
function Invoke-Dotnet([string[]] $Arguments) {
    Push-Location -LiteralPath $source
    try {
        $script:log = @(& dotnet @Arguments 2>&1 | ForEach-Object { "$_" })
        return $LASTEXITCODE -eq 0
    }
    finally {
        Pop-Location
    }
}

function Invoke-Publish([string[]] $Options) {
    Remove-Item -LiteralPath $build -Recurse -Force -ErrorAction Ignore
    # Built outside the checkout, which may be read-only. A newer SDK's new warnings must not stop an install.
    $common = 'publish', 'src/EolHooks', '--use-current-runtime', '--self-contained', '--disable-build-servers',
        '--artifacts-path', (Join-Path $build 'artifacts'), '--output', $output,
        '-p:DebugType=none', '-p:TreatWarningsAsErrors=false', '-p:RunAnalyzers=false', '-p:CopyOutputSymbolsToPublishDirectory=false'
    return Invoke-Dotnet ($common + $Options)
}

function Test-Listed([string] $Folder, [string] $List) {
    $folders = $List -split [IO.Path]::PathSeparator | ForEach-Object { [Environment]::ExpandEnvironmentVariables($_).Trim('"').TrimEnd('\', '/') }
    return $folders -contains $Folder
}

# Through the registry, since [Environment] would write each %VARIABLE% of the user's PATH back expanded.
function Add-ToUserPath([string] $Folder) {
    $key = [Microsoft.Win32.Registry]::CurrentUser.CreateSubKey('Environment')
    try {
        $stored = [string] $key.GetValue('Path', '', 'DoNotExpandEnvironmentNames')
        if (Test-Listed $Folder $stored) { return }
        $key.SetValue('Path', "$($stored.TrimEnd(';'));$Folder".TrimStart(';'), 'ExpandString')
    }
    finally {
        $key.Close()
    }
    # This changes nothing, but tells Explorer to read the variables again for the terminals that it opens.
    [Environment]::SetEnvironmentVariable('EOLHOOKS_INSTALLING', [NullString]::Value, 'User')
}

$onWindows = $env:OS -eq 'Windows_NT'
$source = Split-Path -Parent $PSScriptRoot
try {
    $bin = Get-FullPath ([IO.Path]::Combine($Prefix, 'bin'))
    if ($Repo) { $Repo = Get-FullPath $Repo }
}
catch {
    Stop-Install $_.Exception.Message
}

if (-not (Get-Command dotnet -CommandType Application -ErrorAction Ignore)) { Stop-Install 'dotnet is not on PATH. Install the .NET 10 SDK.' }
if (-not (Invoke-Dotnet '--version')) { Stop-Install 'the .NET 10 SDK is not installed.' }
if (Get-Command git -CommandType Application -ErrorAction Ignore) {
    if ($Repo) {
        & git -C $Repo rev-parse --git-dir *> $null
        if ($LASTEXITCODE -ne 0) { Stop-Install "$Repo is not a git repository." }
    }
}
elseif (-not $onWindows) {
    # On Windows the command also finds the git of Visual Studio or another client.
    Stop-Install 'git is not on PATH.'
}

$build = Join-Path ([IO.Path]::GetTempPath()) ('eolhooks-' + [IO.Path]::GetRandomFileName())
$output = Join-Path $build 'out'
$command = Join-Path $bin $(if ($onWindows) { 'eolhooks.exe' } else { 'eolhooks' })

try {
    [void][IO.Directory]::CreateDirectory($bin)
    Write-Output 'Building with Native AOT. This takes about a minute.'
    $kind = 'Native AOT'
    if (-not (Invoke-Publish '-p:PublishAot=true')) {
        if ($log -match 'Platform linker') {
            Write-Output 'That needs a C toolchain (on Windows, the C++ workload of Visual Studio), and none was found.'
        }
        else {
            Write-Output 'The Native AOT build failed:'
            $log -match 'error' | Select-Object -First 3
        }
        Write-Output 'This will be a ReadyToRun build. It works the same, and starts more slowly.'
        $kind = 'ReadyToRun'
        if (-not (Invoke-Publish '-p:PublishReadyToRun=true', '-p:PublishSingleFile=true')) {
            $log | Select-Object -Last 20 | ForEach-Object { [Console]::Error.WriteLine($_) }
            Stop-Install 'the build failed.'
        }
    }

    foreach ($file in Get-ChildItem -LiteralPath $output -File | Where-Object Extension -NotIn '.pdb', '.dbg', '.xml') {
        # Windows can rename a program that is running, but not overwrite it.
        $target = Join-Path $bin $file.Name
        [IO.File]::Copy($file.FullName, "$target.new", $true)
        Remove-Item -LiteralPath "$target.old" -Force -ErrorAction Ignore
        if ([IO.File]::Exists($target)) { [IO.File]::Move($target, "$target.old") }
        [IO.File]::Move("$target.new", $target)
        Remove-Item -LiteralPath "$target.old" -Force -ErrorAction Ignore
    }
}
catch {
    Stop-Install "cannot install in ${bin}: $($_.Exception.Message)"
}
finally {
    Remove-Item -LiteralPath $build -Recurse -Force -ErrorAction Ignore
}

$version = & $command --version
if ($LASTEXITCODE -ne 0) { Stop-Install 'the new build does not run.' }
Write-Output "Installed eolhooks $version ($kind) at $command"
if (-not (Test-Listed $bin $env:PATH)) {
    $advice = "Add $bin to PATH to run it by name."
    if ($onWindows -and -not $NoPath) {
        try {
            Add-ToUserPath $bin
            $advice = "$bin is now on your PATH. Open a new terminal, and restart your editor, to run it by name."
        }
        catch {
            Write-Output "Your PATH could not be changed: $($_.Exception.Message)"
        }
    }
    Write-Output "$advice The hooks find it either way."
}
if ($Repo) {
    & $command install $Repo
    exit $LASTEXITCODE
}
