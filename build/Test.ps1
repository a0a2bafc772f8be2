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
$runs = @(
    @{ Shell = 'Invoke-PowerShell'; Options = @(); Pester = '5.9.1' }
    @{ Shell = $pwsh74; Options = '-NoProfile', '-NonInteractive', '-File'; Pester = '6.2.0' }
)
foreach ($run in $runs) {
    $summary = Join-Path $results "pester-$($run.Pester).json"
    $manifest = Join-Path $packages "pester/$($run.Pester)/tools/Pester.psd1"
    $arguments = $run.Options + 'build/Invoke-Pester.ps1', '-PesterPath', $manifest, '-SummaryPath', $summary
    & $run.Shell @arguments
    $pester = Get-Content -LiteralPath $summary | ConvertFrom-Json
    $passed += $pester.Passed
    $failed += $pester.Failed
    $skipped += $pester.Skipped
}

"$passed passed, $failed failed, $skipped skipped" |
    Tee-Object -LiteralPath (Join-Path $results 'summary.txt') |
    Write-Host
if ($failed) { throw 'Tests failed.' }
