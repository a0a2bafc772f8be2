# Builds the module of an earlier commit into a folder, once. Without that commit in the history, it builds nothing.
[CmdletBinding()]
param(
    [Parameter(Mandatory)] [string] $Commit,
    [Parameter(Mandatory)] [string] $Destination
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
. (Join-Path $PSScriptRoot 'Common.ps1')
$root = Split-Path $PSScriptRoot
$Destination = $PSCmdlet.GetUnresolvedProviderPathFromPSPath($Destination)

function Test-Commit {
    if (-not (Get-Command git -CommandType Application -ErrorAction Ignore)) { return $false }
    git -C $root cat-file -e "$Commit^{commit}" 2>$null
    $LASTEXITCODE -eq 0
}

function Export-Source([string] $Folder) {
    $archive = Join-Path $Folder 'source.zip'
    git -C $root archive --format=zip "--output=$archive" $Commit
    if ($LASTEXITCODE) { throw "git archive failed with exit code $LASTEXITCODE." }
    [IO.Compression.ZipFile]::ExtractToDirectory($archive, $Folder)
}

function Build-Source([string] $Folder, [string] $Module) {
    # A later SDK may have analysers that the old code never met.
    $project = Join-Path $Folder 'src/Cloud.PowerShell'
    Invoke-Dotnet build $project --configuration Release --verbosity quiet '-p:RunAnalyzers=false'

    $built = Get-ChildItem -LiteralPath (Join-Path $Folder 'artifacts/bin/Cloud.PowerShell/release') -File |
        Where-Object Extension -In '.dll', '.ps1xml'
    Sync-Folder (Join-Path $Module 'bin') $built
    Copy-Item -LiteralPath (Join-Path $Folder 'Cloud.psd1') -Destination $Module
}

if ((Test-Path -LiteralPath $Destination) -or -not (Test-Commit)) { exit 0 }

# The module gets its name last, so that an interrupted build is never taken for a finished one.
$source = "$Destination.source"
$module = Join-Path $source 'module'
if (Test-Path -LiteralPath $source) { Remove-Item -LiteralPath $source -Recurse -Force }
$null = [IO.Directory]::CreateDirectory($source)

Write-Host "Building $Commit into $Destination."
Export-Source $source
Build-Source $source $module
[IO.Directory]::Move($module, $Destination)
Remove-Item -LiteralPath $source -Recurse -Force
