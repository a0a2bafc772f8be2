# One job for each host's log, with the results merged. The logs are synthetic: one host differs from the others.
# To use several machines, send the same script block with Invoke-Command -ComputerName.
$module = Join-Path $PSScriptRoot '../Cloud.psd1'
Import-Module $module

$jobs = foreach ($log in Get-ChildItem -LiteralPath (Join-Path $PSScriptRoot 'hosts')) {
    Start-Job -ArgumentList $module, $log.FullName {
        param([string] $Module, [string] $Log)
        Import-Module $Module
        # -GroupBy stamps each result with its host.
        Find-CloudRelation -LiteralPath $Log -Target latency -Time time -GroupBy host
    }
}

$jobs | Receive-Job -Wait -AutoRemoveJob | Where-Object Effect -EQ latency | Sort-Object Group
