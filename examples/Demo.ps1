# The main job on a small synthetic log, in which load drives latency.
Import-Module (Join-Path $PSScriptRoot '../Cloud.psd1')
$log = Join-Path $PSScriptRoot 'server.csv'

Import-Csv -LiteralPath $log | Invoke-CloudInference -X load -Y latency | Out-Host
Import-Csv -LiteralPath $log | Get-CloudCodelength -X load -Y latency | Out-Host
