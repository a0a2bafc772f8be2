# What caused the latency spike? perfmon.csv is a synthetic log in which a burst of requests
# fills the disk queue, and the queue slows the responses. Free memory drifts on its own.
Import-Module (Join-Path $PSScriptRoot '../Cloud.psd1')

# Counters are picked by the end of their path, and perfmon's time column as Time.
# Pipe this script to Export-CloudReport latency.html to see the chain, and the counters over time.
Find-CloudRelation -LiteralPath (Join-Path $PSScriptRoot 'perfmon.csv') -Target Latency -Time Time
