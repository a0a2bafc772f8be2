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
$summary = Join-Path $results 'pester.json'
Invoke-PowerShell build/Invoke-Pester.ps1 -PesterPath (Join-Path $packages 'pester/5.9.1/tools/Pester.psd1') -SummaryPath $summary
$pester = Get-Content -LiteralPath $summary | ConvertFrom-Json
$passed += $pester.Passed
$failed += $pester.Failed
$skipped += $pester.Skipped

"$passed passed, $failed failed, $skipped skipped" | Tee-Object -LiteralPath (Join-Path $results 'summary.txt') | Write-Host
if ($failed) { throw 'Tests failed.' }
