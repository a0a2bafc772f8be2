@{
    RootModule           = 'bin/Cloud.PowerShell.dll'
    ModuleVersion        = '0.4.0'
    GUID                 = 'ea796191-45c6-4634-acc1-330e484e7d5e'
    Author               = 'The Cloud contributors'
    Copyright            = '(c) 2026 The Cloud contributors. MIT licence.'
    Description          = 'Finds what drives what in tables and logs: whether X causes Y, Y causes X, they are independent, or a hidden cause drives both. It also finds the links among many columns, what accounts for a metric, and what started an incident. It measures effects with intervals, compares runs with a baseline, and tries settings in experiments. It has checks for Pester and CI, reads the exports of monitoring tools, and writes reports.'
    PowerShellVersion    = '7.4'
    CompatiblePSEditions = @('Core')
    RequiredAssemblies   = @('bin/Cloud.Core.dll')
    FormatsToProcess     = @('bin/Cloud.Format.ps1xml')
    CmdletsToExport      = @(
        'Assert-CloudNoChange'
        'Assert-CloudRelation'
        'Compare-CloudRun'
        'Export-CloudReport'
        'Find-CloudRelation'
        'Find-CloudRootCause'
        'Get-CloudCodelength'
        'Import-CloudData'
        'Invoke-CloudExperiment'
        'Invoke-CloudInference'
        'Measure-CloudEffect'
        'New-CloudSample'
        'Test-CloudRelation'
    )
    FunctionsToExport    = @()
    AliasesToExport      = @()
    VariablesToExport    = @()
    PrivateData          = @{
        PSData = @{
            Tags         = @(
                'Causality', 'Statistics', 'MDL', 'Monitoring', 'RootCause', 'TimeSeries', 'Pester', 'Benchmark',
                'PSEdition_Core', 'Linux', 'MacOS', 'Windows'
            )
            ReleaseNotes = 'New: Measure-CloudEffect, Compare-CloudRun and Invoke-CloudExperiment. Assert-CloudNoChange now fails runs that it passed wrongly, and Adaptive verdicts and confidences have changed, so rerun your assertions. CHANGELOG.md in the module''s folder has the rest.'
        }
    }
}
