#Requires -Version 7.4
<#
.SYNOPSIS
Builds, tests and measures the module. docs/internals/development.md describes the tasks.

.PARAMETER DataPath
The folder of public data with known answers. Whatever needs it is skipped when it is absent.

.PARAMETER Part
For the Accuracy, Calibrate and Benchmark tasks: the parts of the page to measure again. The default is all of them.
That page lists those of Benchmark.
#>
[CmdletBinding()]
param(
    [ValidateSet(
        'Build', 'Test', 'TestWindows', 'Lint', 'Demo', 'Package', 'Install',
        'Benchmark', 'Reproduce', 'Accuracy', 'Calibrate'
    )]
    [string] $Task = 'Build',

    [string] $DataPath = (Join-Path $PSScriptRoot '../shared/data'),

    [ValidateSet(
        'Pairs', 'Experiments', 'Generated', 'Series', 'Screens', 'GeneratedGraphs', 'Networks', 'Graphs',
        'Hidden', 'HiddenReal', 'Tiers', 'GeneratedEffects', 'Effects', 'Gates', 'IncidentGates', 'GeneratedGates',
        'Histories', 'GeneratedHistories', 'GeneratedIncidents', 'Incidents', 'Trials', 'GeneratedTrials',
        'Tables', 'Jobs', 'Release', 'Related', 'Engine', 'Reading', 'Million', 'TenMillion', 'Memory', 'RootCause',
        'Shapes', 'Sizes', 'EffectPeer', 'Effect', 'Comparison', 'History', 'Experiment'
    )]
    [string[]] $Part = @()
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
. (Join-Path $PSScriptRoot 'build/Common.ps1')
$DataPath = $PSCmdlet.GetUnresolvedProviderPathFromPSPath($DataPath)

Push-Location -LiteralPath $PSScriptRoot
try {
    Build-Module
    switch ($Task) {
        'Build' { Write-Host 'Built. Load it with: Import-Module ./Cloud.psd1' }
        'Demo' { Invoke-PowerShell 'examples/Demo.ps1' }
        'Test' { ./build/Test.ps1 -DataPath $DataPath }
        'TestWindows' { ./build/Test-Windows.ps1 }
        'Package' { ./build/Package.ps1 }
        'Install' { ./build/Install.ps1 }
        'Lint' {
            Invoke-Dotnet tool restore
            Invoke-Dotnet csharpier check .
            Invoke-Dotnet format style Cloud.sln --verify-no-changes
            Invoke-PowerShell 'build/Test-Script.ps1'
        }
        'Benchmark' { Invoke-Project 'Cloud.Benchmarks' $PSScriptRoot $DataPath $Part '--' @(Get-PowerShellCommand) }
        'Reproduce' { Invoke-Project 'Cloud.Experiments' reproduce $PSScriptRoot $DataPath }
        default { Invoke-Project 'Cloud.Experiments' $Task.ToLowerInvariant() $PSScriptRoot $DataPath $Part }
    }
}
finally {
    Pop-Location
}
