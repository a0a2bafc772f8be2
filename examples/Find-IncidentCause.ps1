# Latency jumped at 09:40: why? incident.csv is a synthetic perfmon log in which a backup starts to write,
# which fills the disk queue. The print queue jumps at the same time, and far more, but is linked to nothing.
Import-Module (Join-Path $PSScriptRoot '../Cloud.psd1')

# Pipe this script to Export-CloudReport incident.html to see the counters over time.
Find-CloudRootCause -LiteralPath (Join-Path $PSScriptRoot 'incident.csv') -Time Time -Since 09:40 -Target Latency
