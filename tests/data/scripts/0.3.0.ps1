# Every example in the manual of release 0.3.0. Never edit it.

Import-Csv examples/server.csv | Invoke-CloudInference -X load -Y latency

Invoke-CloudInference -Path examples/server.csv -X load -Y latency |
    Format-List *

Assert-CloudNoChange -Path examples/load-test.csv -Baseline examples/load-test-baseline.csv -Time Time -MinimumChange 10% -ErrorAction Stop

Assert-CloudNoChange -Path examples/incident.csv -Time Time -Since 09:00 -Until 09:30 -ErrorAction Stop

Import-Csv examples/server.csv | Assert-CloudRelation -X temperature -Y latency -Expect Independent -ErrorAction Stop

Find-CloudRelation -Path examples/server.csv -ErrorAction Stop |
    Assert-CloudRelation -X load -Y latency -Expect XCausesY -PassThru -ErrorAction Stop

Invoke-CloudInference -Path examples/server.csv -X load -Y latency | Export-CloudReport latency.html -PassThru

Find-CloudRelation -Path examples/perfmon.csv -Target Latency -Time Time | Export-CloudReport spike.html

Find-CloudRelation -Path examples/hosts/*.csv -Time time -GroupBy host | Export-CloudReport hosts.mmd

Find-CloudRelation -Path examples/perfmon.csv -Target Latency -Time Time

Find-CloudRelation -Path examples/server.csv -Target latency -ForbiddenLink @{ Cause = 'latency'; Effect = '*' }

Import-Csv examples/server.csv | Find-CloudRelation -ExcludeColumn request | Where-Object { -not $_.Via }

Find-CloudRelation -Path examples/server.csv -Tier ('region', 'temp*'), load, latency

$known = @{ Cause = 'load'; Effect = 'latency' }
Find-CloudRelation -Path examples/server.csv -KnownLink $known -ForbiddenLink @{ Cause = '*'; Effect = 'region' }

Find-CloudRootCause -Path examples/incident.csv -Time Time -Since 09:40 -Target Latency | Select-Object -First 1

Find-CloudRootCause -Path examples/incident.csv -Time Time -Since 09:40 -MinimumChange 50%

$map = @{ Cause = '*Disk*'; Effect = '*Web Service*' }, @{ Cause = '*backup*'; Effect = '*Disk*' }
Import-CloudData examples/incident.csv | Find-CloudRootCause -Time Time -Target Latency -KnownLink $map

Get-CloudCodelength -Path examples/server.csv -X load -Y latency

Get-CloudCodelength -Path examples/server.csv -X latency -AllBins | Sort-Object Bits | Select-Object -First 3

Import-CloudData examples/server.csv | Where-Object load -GT 20 | Invoke-CloudInference -X load -Y latency

Invoke-CloudInference -Path examples/hosts/web01.csv -X cpu -Y latency -Time time

Invoke-CloudInference -Path examples/server.csv -X load -Y latency -Given temperature -GroupBy region |
    Select-Object Group, Verdict, Confidence

$rows = New-CloudSample NonCyclicCubic -Count 300
(Invoke-CloudInference -XValue $rows.X -YValue $rows.Y -Bootstrap 20 -Seed 1).Bootstrap

New-CloudSample ContinuousConfounded -Count 2000 -Seed 1 | Invoke-CloudInference -X X -Y Y -Method Classic

if (Test-CloudRelation -Path examples/server.csv -X load -Y latency -Expect XCausesY -MinimumConfidence 0.8 -ErrorAction Stop) {
    'Shed load to cut latency.'
}

$gate = @{ Baseline = 'examples/load-test-baseline.csv'; Time = 'Time'; MinimumChange = '10%' }
Assert-CloudNoChange -Path examples/load-test.csv @gate -ErrorAction Stop

$requests = Import-Csv examples/load-test.csv
$requests[300..599] | ForEach-Object { $_.elapsed = 2 * $_.elapsed }
$requests | Export-Csv slow.csv

$gate = @{ Baseline = 'examples/load-test-baseline.csv'; Time = 'Time'; MinimumChange = '10%' }
try { Assert-CloudNoChange -Path slow.csv @gate } catch { "$_" }

Find-CloudRootCause -Path slow.csv -Baseline examples/load-test-baseline.csv -Time Time | Export-CloudReport gate.svg

try { Assert-CloudRelation -Path examples/builds.csv -X rack_temperature -Y fan_speed -Expect XCausesY }
catch { ("$_" -split '\r?\n')[0] }

Assert-CloudRelation -Path examples/builds.csv -X rack_temperature -Y fan_speed -Expect XCausesY, Undecided -ErrorAction Stop

Find-CloudRootCause -Path examples/incident.csv -Time Time -Since 09:40 -Target Latency

Find-CloudRootCause -Path examples/incident.csv -Time Time -Since 09:40 -Target Latency | Export-CloudReport incident.svg

Find-CloudRelation -Path examples/incident.csv -Time Time

Import-Csv examples/server.csv | Select-Object -First 3 | Format-Table

Import-Csv examples/server.csv | Invoke-CloudInference -X load -Y latency |
    Format-List Summary, EffectSummary, Verdict, Plausible

Import-Csv examples/server.csv | Invoke-CloudInference -X load -Y latency | Export-CloudReport pair.svg

Invoke-CloudInference -Path examples/builds.csv -X rack_temperature -Y fan_speed

$result = Invoke-CloudInference -Path examples/builds.csv -X rack_temperature -Y fan_speed -Candidate XCausesY, Independent
$result.EffectSummary

Find-CloudRelation -Path examples/builds.csv

Find-CloudRelation -Path examples/builds.csv | Export-CloudReport table.svg

Find-CloudRelation -Path examples/builds.csv -Target compile_time

Find-CloudRelation -Path examples/builds.csv -Tier rack_temperature, fan_speed | Where-Object Effect -EQ fan_speed

Import-CloudData examples/perfmon.csv -Verbose | Select-Object -First 1
