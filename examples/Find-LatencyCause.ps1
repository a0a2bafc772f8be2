# What caused the latency spike? perfmon.csv is a synthetic log in which a burst of requests
# fills the disk queue, and the queue slows the responses. Free memory drifts on its own.
Import-Module (Join-Path $PSScriptRoot '../Cloud.psd1')

# Counters are picked by the end of their path, and perfmon's time column as Time.
Find-CloudRelation -LiteralPath (Join-Path $PSScriptRoot 'perfmon.csv') -Target Latency -Time Time
