# Runs every test and prints the totals.
[CmdletBinding()]
param([Parameter(Mandatory)] [string] $DataPath)

$results = Join-Path $PWD 'artifacts/test-results'
Remove-Item -LiteralPath $results -Recurse -Force -ErrorAction Ignore
$env:CLOUD_DATA = $DataPath
$passed = $failed = $skipped = 0

Invoke-Dotnet build Cloud.sln --configuration Release --verbosity quiet
dotnet test Cloud.sln --configuration Release --no-build --logger trx --results-directory $results
$runnerFailed = $LASTEXITCODE -ne 0
foreach ($file in Get-ChildItem -LiteralPath $results -Filter *.trx) {
    $counters = ([xml](Get-Content -LiteralPath $file.FullName -Raw)).TestRun.ResultSummary.Counters
    $passed += [int]$counters.passed
    $failed += [int]$counters.executed - [int]$counters.passed
    $skipped += [int]$counters.total - [int]$counters.executed
}
if ($runnerFailed -and -not $failed) { $failed++ }

$packages = dotnet msbuild tests/Cloud.PowerShell.Tests -getProperty:NuGetPackageRoot
$env:CLOUD_PACKAGES = $packages
$pwsh74 = Join-Path $PWD 'artifacts/bin/Cloud.Host74/release/pwsh'

function Get-SummaryPath([string] $Version) { Join-Path $results "pester-$Version.json" }

function Get-PesterArgument([string] $Version) {
    $manifest = Join-Path $packages "pester/$Version/tools/Pester.psd1"
    'build/Invoke-Pester.ps1', '-PesterPath', $manifest, '-SummaryPath', (Get-SummaryPath $Version)
}

# Pester uses one core, so the two runs go side by side. The second one's output follows that of the first.
$arguments74 = Get-PesterArgument 6.2.0
$run74 = Start-ThreadJob {
    Set-Location -LiteralPath $using:PWD
    & $using:pwsh74 -NoProfile -NonInteractive -File $using:arguments74 2>&1
}
$arguments = Get-PesterArgument 5.9.1
Invoke-PowerShell @arguments
$run74 | Receive-Job -Wait -AutoRemoveJob | Write-Host

foreach ($version in '5.9.1', '6.2.0') {
    $pester = Get-Content -LiteralPath (Get-SummaryPath $version) | ConvertFrom-Json
    $passed += $pester.Passed
    $failed += $pester.Failed
    $skipped += $pester.Skipped
}

"$passed passed, $failed failed, $skipped skipped" |
    Tee-Object -LiteralPath (Join-Path $results 'summary.txt') |
    Write-Host
if ($failed) { throw 'Tests failed.' }
