<#
.SYNOPSIS
Builds eolhooks from this checkout and installs it. Needs only the .NET 10 SDK and git.
.PARAMETER Repo
A repository to install the hooks in.
.PARAMETER Prefix
The command goes in its bin folder. The default is .local in your home folder.
#>
[CmdletBinding(PositionalBinding = $false)]
param(
    [Parameter(Position = 0)] [string] $Repo,
    [string] $Prefix = (Join-Path $HOME '.local')
)

# Windows PowerShell 5.1 would make an error of anything that a program writes to stderr, so exit codes are checked instead.
$ErrorActionPreference = 'Continue'

function Stop-Install([string] $Message) {
    [Console]::Error.WriteLine("install.ps1: $Message")
    exit 2
}

function Invoke-Publish([string[]] $Options) {
    Remove-Item -LiteralPath $build -Recurse -Force -ErrorAction Ignore
    # Built outside the checkout, which may be read-only. A newer SDK's new warnings must not stop an install.
    $common = '-p:DebugType=none', '-p:TreatWarningsAsErrors=false', '-p:RunAnalyzers=false', '-p:CopyOutputSymbolsToPublishDirectory=false'
    $script:log = & dotnet publish $project --use-current-runtime --self-contained --disable-build-servers `
        --artifacts-path (Join-Path $build 'artifacts') --output $output @common @Options 2>&1
    return $LASTEXITCODE -eq 0
}

foreach ($program in 'git', 'dotnet') {
    if (-not (Get-Command $program -CommandType Application -ErrorAction Ignore)) { Stop-Install "$program is not on PATH." }
}
if ($Repo) {
    & git -C $Repo rev-parse --git-dir *> $null
    if ($LASTEXITCODE -ne 0) { Stop-Install "$Repo is not a git repository." }
}

$project = Join-Path (Split-Path -Parent $PSScriptRoot) 'src/EolHooks'
$bin = $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath((Join-Path $Prefix 'bin'))
$build = Join-Path ([IO.Path]::GetTempPath()) ('eolhooks-' + [IO.Path]::GetRandomFileName())
$output = Join-Path $build 'out'
$command = Join-Path $bin $(if ($env:OS -eq 'Windows_NT') { 'eolhooks.exe' } else { 'eolhooks' })

try {
    [void][IO.Directory]::CreateDirectory($bin)
    Write-Output 'Building with Native AOT. This takes about a minute.'
    $kind = 'Native AOT'
    if (-not (Invoke-Publish '-p:PublishAot=true')) {
        Write-Output 'That needs a C toolchain (on Windows, the C++ workload of Visual Studio), and failed. This will be a ReadyToRun build. It works the same, and starts more slowly.'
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
if (($env:PATH -split [IO.Path]::PathSeparator) -notcontains $bin) {
    Write-Output "Add $bin to PATH to run it by name. The hooks find it either way."
}
if ($Repo) {
    & $command install $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($Repo)
    exit $LASTEXITCODE
}
