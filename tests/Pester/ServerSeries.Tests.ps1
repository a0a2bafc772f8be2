BeforeAll {
    . $PSScriptRoot/Setup.ps1
    Copy-Item $root/tests/data/replies/*.json $TestDrive
    Push-Location $TestDrive

    # The gate's failure, or 'Passes'.
    function Get-Verdict([hashtable] $Arguments, [object[]] $Piped) {
        try {
            $null = if ($Piped) { $Piped | Assert-CloudNoChange -Time Time @Arguments }
            else { Assert-CloudNoChange -Time Time @Arguments }
            'Passes'
        }
        catch { "$_" }
    }

    function Get-Compared([hashtable] $Arguments) {
        (Compare-CloudRun -Time Time @Arguments).Column | Sort-Object -Unique
    }

    function Get-Warning([hashtable] $Arguments) {
        $null = Compare-CloudRun -Time Time @Arguments -WarningVariable said
        "$said"
    }

    function Get-Name([string] $Path, [string[]] $Column = '*') {
        @((Import-CloudData $Path -Column $Column)[0].PSObject.Properties.Name) -ne 'Time'
    }

    function Read-Reply([string[]] $Path, [switch] $AsHashtable) {
        $Path | ForEach-Object { Get-Content $_ -Raw | ConvertFrom-Json -AsHashtable:$AsHashtable }
    }

    function Copy-Edited([string] $Path, [string] $Destination, [string] $Old, [string] $New) {
        (Get-Content $Path -Raw).Replace($Old, $New) | Set-Content $Destination
    }

    # 60 values, a minute apart, from 09:00 on a day of March 2026. The block gets the step.
    function Get-Series([hashtable] $Labels, [scriptblock] $Value, [int] $Day = 2, [string] $Kind = 'values') {
        $start = 1772442000 + 86400 * ($Day - 2)
        @{ metric = $Labels; $Kind = @(0..59 | ForEach-Object { , @(($start + 60 * $_), (& $Value $_)) }) }
    }

    function Get-Level([double] $Level) { { param($step) "$($Level + $step * 7 % 5 / 10)" }.GetNewClosure() }

    function Save-Matrix([string] $Path, [object[]] $Series) {
        $data = [ordered]@{ resultType = 'matrix'; result = $Series }
        @{ data = $data } | ConvertTo-Json -Depth 9 -Compress | Set-Content $Path
    }

    # Each series is its measurement, its host, and its level before and from 09:40.
    function Save-Influx([string] $Path, [object[]] $Series, [int] $Day = 2) {
        $rows = foreach ($one in $Series) {
            $measurement, $machine, $before, $after = -split $one
            foreach ($step in 0..59) {
                $value = & (Get-Level ($step -lt 40 ? $before : $after)) $step
                ",,0,2026-03-0${Day}T09:$($step.ToString('00')):00Z,$value,used,$measurement,$machine"
            }
        }
        Set-Content $Path (@(',result,table,_time,_value,_field,_measurement,host') + $rows)
    }
}

AfterAll { Pop-Location }

Describe 'The pages of CloudWatch' {
    It 'are one reply: <Path>' -ForEach @(
        @{ Path = 'cw-cli-pages.json' }
        @{ Path = 'cw-page1.json', 'cw-page2.json' }
    ) {
        $whole = Get-Verdict @{ Path = 'cw-one-page.json'; Since = '11:30' }
        $whole | Should -BeLike '*Heartbeat*'
        Get-Verdict @{ Path = $Path; Since = '11:30' } | Should -Be $whole
        Get-Verdict @{ Since = '11:30' } (Read-Reply $Path) | Should -Be $whole
        Get-Warning @{ Path = $Path; Since = '11:30' } | Should -Not -BeLike '*server says*'
    }

    It 'are one run of a baseline' {
        $paged = Compare-CloudRun -Path cw-one-page.json -Baseline cw-page1.json, cw-page2.json -Time Time
        $whole = Compare-CloudRun -Path cw-one-page.json -Baseline cw-one-page.json -Time Time
        $paged.Summary | Should -Be $whole.Summary
        "$($paged.Warnings)" | Should -Not -BeLike '*server says*'
    }

    It 'fail the gate in any order' {
        Get-Verdict @{ Path = 'cw-page2.json', 'cw-page1.json'; Since = '11:30' } | Should -BeLike '*Heartbeat has no values*'
    }

    It 'may end in an empty one' {
        Set-Content empty.json '{"MetricDataResults":[{"Id":"m1","Label":"CPU","Timestamps":[],"Values":[],"StatusCode":"Complete"}]}'
        Get-Compared @{ Path = 'cw-page1.json'; Baseline = 'cw-page1.json', 'empty.json' } | Should -Contain CPU
    }

    It 'warn if the last is lacking' {
        Get-Warning @{ Path = 'cw-page1.json'; Since = '11:30' } | Should -BeLike '*PartialData for CPU and Heartbeat*NextToken*'
    }

    It 'keep the error of an earlier page' {
        Copy-Edited cw-page1.json failed.json PartialData InternalError
        Get-Warning @{ Path = 'failed.json', 'cw-page2.json'; Since = '11:30' } | Should -BeLike '*InternalError for CPU*'
    }
}

Describe 'Series in several files' {
    It "are Azure's machines, as in one file" {
        $together = Get-Verdict @{ Path = 'az-both.json'; Since = '09:40' }
        $together | Should -BeLike '*CPU{resource="web"} rose*'
        Get-Verdict @{ Path = 'az-web.json', 'az-db.json'; Since = '09:40' } | Should -Be $together
        Get-Verdict @{ Since = '09:40' } (Read-Reply az-web.json, az-db.json) | Should -Be $together
    }

    It 'are <Expected>' -ForEach @(
        @{ Path = 'prom-host-a.json', 'prom-host-b.json'; Expected = 'load{instance="a"}', 'load{instance="b"}' }
        @{
            Path     = 'az-blob-shop.json', 'az-blob-logs.json'
            Expected = 'Transactions{resource="logs"}', 'Transactions{resource="shop"}'
        }
    ) {
        Get-Compared @{ Path = $Path; Since = '09:10' } | Should -Be $Expected
        Get-Compared @{ Path = $Path; Baseline = $Path[1, 0] } | Should -Be $Expected
    }

    It 'draw a warning if they are imported under one name' {
        $null = Import-CloudData az-web.json, az-db.json -WarningVariable said
        "$said" | Should -BeLike "An earlier file has other series named 'CPU'*-Path*"
        $null = Import-CloudData cw-page2.json, cw-one-page.json -WarningVariable said
        $said | Should -BeNullOrEmpty
    }

    It 'can be named by their labels' {
        $pair = Invoke-CloudInference -Path az-web.json, az-db.json '*web*' 'CPU{resource="db"}'
        $pair.X, $pair.RowCount | Should -Be 'CPU{resource="web"}', 60
    }

    It 'tell resources of one name apart by <Label>' -ForEach @(
        @{ Old = '/rg/'; New = '/test/'; Label = 'resourceGroup' }
        @{ Old = 'blobServices'; New = 'fileServices'; Label = 'resourceType' }
        @{ Old = 'subscriptions/0'; New = 'subscriptions/1'; Label = 'subscription' }
    ) {
        Copy-Edited az-blob-shop.json other.json $Old $New
        $names = Get-Compared @{ Path = 'az-blob-shop.json', 'other.json'; Since = '09:40' }
        @($names -like "Transactions{$Label=*").Count | Should -Be 2
    }

    It 'show no resource group that they do not need' {
        Copy-Edited az-db.json other.json /rg/ /test/
        Get-Compared @{ Path = 'az-web.json', 'other.json'; Since = '09:40' } |
            Should -Be 'CPU{resource="db"}', 'CPU{resource="web"}'
    }

    It 'keep their statistics apart' {
        Copy-Edited az-web.json peak.json '"average"' '"Maximum"'
        Get-Compared @{ Path = 'peak.json', 'az-web.json'; Since = '09:40' } | Should -Be 'CPU', 'CPU Maximum'
    }

    It 'keep their name on a page that lacks the others' {
        $a = @{ __name__ = 'load'; pod = 'a' }
        Save-Matrix day2.json (Get-Series $a (Get-Level 10)), (Get-Series @{ __name__ = 'load'; pod = 'b' } (Get-Level 50))
        Save-Matrix day3.json (Get-Series $a (Get-Level 20) -Day 3)
        Get-Verdict @{ Path = 'day2.json', 'day3.json'; Since = '2026-03-03' } | Should -BeLike '*load{pod="a"} rose from *10.? to 20.?*'
    }

    It 'are repeated runs if they follow each other, each with its own pod' {
        foreach ($day in 2..5) {
            Save-Matrix "run$day.json" (Get-Series @{ __name__ = 'load'; pod = "p$day" } (Get-Level ($day -eq 5 ? 20 : 10)) -Day $day)
        }
        Get-Verdict @{ Path = 'run5.json'; Baseline = 'run2.json', 'run3.json', 'run4.json' } |
            Should -BeLike '*load rose from 10.2 to 20.2*'
    }

    It "are InfluxDB's measurements" {
        Save-Influx mem.csv 'mem a 10 20'
        Save-Influx disk.csv 'disk a 70 60'
        Get-Verdict @{ Path = 'mem.csv', 'disk.csv'; Since = '09:40' } | Should -BeLike '*used{_measurement="mem"} rose from *10.? to 20.?*'
    }

    It "are InfluxDB's hosts against a baseline" {
        Save-Influx base-a.csv 'mem a 10 10'
        Save-Influx base-b.csv 'mem b 70 70'
        Save-Influx run-a.csv 'mem a 20 20' -Day 3
        Save-Influx run-b.csv 'mem b 60 60' -Day 3
        Get-Verdict @{ Path = 'run-?.csv'; Baseline = 'base-?.csv' } | Should -BeLike '*rose from 10.2 to 20.2*'
    }

    It "find InfluxDB's series in a baseline that has more" {
        Save-Influx base.csv 'mem a 10 10', 'disk a 70 70'
        Save-Influx run.csv 'mem a 20 20' -Day 3
        Get-Verdict @{ Path = 'run.csv'; Baseline = 'base.csv' } | Should -BeLike '*used rose from 10.2 to 20.2*'
    }
}

Describe 'A counter' {
    It 'is one after any fall: <Path> as <Name>' -ForEach @(
        @{ Path = 'prom-one-restart.json'; Name = 'http_requests_total' }
        @{ Path = 'prom-two-restarts.json'; Name = 'http_requests_total' }
        @{ Path = 'prom-two-restarts.json'; Name = 'rpc_seconds_count' }
        @{ Path = 'prom-two-restarts.json'; Name = 'node_vmstat_pgfault' }
    ) {
        Copy-Edited $Path counter.json http_requests_total $Name
        Get-Verdict @{ Path = 'counter.json'; Since = '09:45' } | Should -Match "$Name fell from 10 to 3\.\d+/s"
        (Find-CloudRootCause -Path counter.json -Time Time -Since 09:45).Summary | Should -Match 'fell from 1[45]\d\S* to [45]\d'
    }

    It 'that is idle has not changed' {
        Get-Verdict @{ Path = 'prom-idle-run.json'; Baseline = 'prom-idle-base.json' } | Should -Be Passes
        Find-CloudRootCause -Path prom-idle-run.json -Baseline prom-idle-base.json -Time Time | Should -BeNullOrEmpty
    }

    It 'of rare events may restart twice' {
        $totals = @(40) * 50 + @(0) * 20 + @(1) * 20 + @(0) * 30
        $samples = 0..119 | ForEach-Object { , @((1772528400 + 15 * $_), "$($totals[$_])") }
        Save-Matrix rare.json @{ metric = @{ __name__ = 'http_errors_total' }; values = $samples }
        $compared = Compare-CloudRun -Path rare.json -Baseline prom-idle-base.json -Time Time -Column http_errors_total
        $compared[0].Before, $compared[0].Unit | Should -Be 0, '/s'
    }

    It 'of an idle histogram has not changed, but a count of replicas has' {
        foreach ($count in 5, 7) {
            Save-Matrix "idle$count.json" @(
                Get-Series @{ __name__ = 'rpc' } { @{ count = "$count"; sum = "$count.5" } } -Kind histograms
                Get-Series @{ __name__ = 'replica_count' } { "$count" }
            )
        }
        $verdict = Get-Verdict @{ Path = 'idle7.json'; Baseline = 'idle5.json' }
        $verdict | Should -BeLike '*replica_count rose from 5 to 7*'
        $verdict | Should -Not -BeLike '*rpc*'
    }
}

Describe 'A selector' {
    BeforeAll {
        Save-Matrix labels.json @(
            Get-Series @{ __name__ = 'load'; job = 'shop'; pod = 'a' } (Get-Level 1)
            Get-Series @{ __name__ = 'load'; job = 'shop'; pod = 'b' } (Get-Level 2)
            Get-Series @{ __name__ = 'free'; path = 'C:\temp' } (Get-Level 3)
            Get-Series @{ __name__ = 'free'; path = 'say "é"' } (Get-Level 4)
        )
    }

    It '<Selector> picks <Expected>' -ForEach @(
        @{ Selector = 'load{instance=~"10\\.0\\.0\\..*"}'; Expected = '10.0.0.1' }
        @{ Selector = 'load{instance!~"10\\.0\\.0\\..*"}'; Expected = '10.0.1.2' }
        @{ Selector = 'load{instance=~"10\.0\.0\..*"}'; Expected = '10.0.0.1' }
        @{ Selector = 'load{instance=~`10\.0\.1\..*`}'; Expected = '10.0.1.2' }
        @{ Selector = "load { instance = '10.0.0.1:9100', }"; Expected = '10.0.0.1' }
        @{ Selector = '{__name__="load",instance="10.0.1.2:9100"}'; Expected = '10.0.1.2' }
        @{ Selector = '{__name__=~"lo.d",instance=~"10.0.0.1:[[:digit:]]+"}'; Expected = '10.0.0.1' }
        @{ Selector = '{"load","instance"="\x310.0.0.\061:9100"}'; Expected = '10.0.0.1' }
        @{ Selector = '{instance=~".+2:9100"}'; Expected = '10.0.1.2' }
    ) {
        Get-Name prom-selector.json $Selector | Should -Be "load{instance=`"${Expected}:9100`"}"
    }

    It '<Selector> picks <Expected>' -ForEach @(
        @{ Selector = 'free{path="C:\\temp"}'; Expected = 'free{path="C:\temp"}' }
        @{ Selector = 'free{ path="C:\temp" }'; Expected = 'free{path="C:\temp"}' }
        @{ Selector = 'free{path="say \"\u00e9\""}'; Expected = 'free{path="say "é""}' }
        @{ Selector = 'load{job="shop",pod!="a"}'; Expected = 'load{job="shop",pod="b"}' }
        @{ Selector = '{job="shop"}'; Expected = 'load{job="shop",pod="a"}', 'load{job="shop",pod="b"}' }
    ) {
        Get-Name labels.json $Selector | Should -Be $Expected
    }

    It 'sees a label that all series share' {
        Get-Name labels.json 'free', 'load{job!="shop"}' | Should -BeLike 'free*'
        Get-Compared @{ Path = 'labels.json'; Since = '09:40'; Column = 'load{job="shop"}' } | Should -HaveCount 2
        Get-Compared @{ Path = 'labels.json'; Since = '09:40'; ExcludeColumn = 'load{job=~"sh.*"}' } | Should -BeLike 'free*'
    }
}

Describe 'Native histograms' {
    It 'may share a series with plain values' {
        Import-CloudData prom-mixed.json -Column load | Should -HaveCount 40
        $rows = Import-CloudData prom-mixed.json
        $rows[2].rpc_seconds, $rows[2].rpc_seconds_count, $rows[3].rpc_seconds_count | Should -Be 3, $null, 30
    }

    It 'are read from a list of series' {
        $whole = Compare-CloudRun -Path prom-native.json -Time Time -Since 09:06
        $list = (Read-Reply prom-native.json).data.result
        ($list | Compare-CloudRun -Time Time -Since 09:06).Summary | Should -Be $whole.Summary
        $whole.Column | Should -Contain rpc_seconds
        { $list | Find-CloudRootCause -Time Time } | Should -Not -Throw
    }
}

Describe "A server's words" {
    It 'are in the error for <Path>' -ForEach @(
        @{ Path = 'prom-empty-warn.json'; Words = '*no rows*remote read failed*' }
        @{ Path = 'az-error.json'; Words = '*answered with an error*Failed to find metric configuration*metric: Cpu*' }
        @{ Path = 'az-error2.json'; Words = '*answered with an error*does not have authorization*' }
    ) {
        { Import-CloudData $Path -ErrorAction Stop } | Should -Throw $Words
        Get-Verdict @{ Since = '09:40' } (Read-Reply $Path) | Should -BeLike $Words
        Get-Verdict @{ Since = '09:40' } (Read-Reply $Path -AsHashtable) | Should -BeLike $Words
        Get-Verdict @{ Path = 'az-web.json'; Baseline = $Path } | Should -BeLike $Words
    }

    It 'are in the error for <Text>' -ForEach @(
        @{ Text = '{"error":"too many","errorType":"execution","status":"error"}' }
        @{ Text = '{"status":"error","error":"too many","data":{"resultType":"matrix","result":[{"metric":{},"values":[[1,"1"]]}]}}' }
        @{ Text = '{"__type":"Throttling","message":"too many"}' }
        @{ Text = '{"Error":{"Code":"Throttling","Message":"too many"},"RequestId":"1"}' }
        @{ Text = "#datatype,string,string`n,error,reference`n,too many,897" }
    ) {
        Set-Content error.txt $Text
        { Import-CloudData error.txt -ErrorAction Stop } | Should -Throw "*answered with an error: 'too many'*"
    }

    It 'are in the error if one of several replies failed' {
        foreach ($files in ('az-web.json', 'az-error.json'), ('az-error.json', 'az-web.json')) {
            Get-Verdict @{ Path = $files; Since = '09:40' } | Should -BeLike '*Failed to find metric*'
            Get-Verdict @{ Since = '09:40' } (Read-Reply $files) | Should -BeLike '*Failed to find metric*'
        }
    }

    It "warn of a metric's error code" {
        $words = '*Disk has the error code Throttled, and no series*'
        Get-Warning @{ Path = 'az-code.json'; Since = '09:40' } | Should -BeLike $words
        $null = (Read-Reply az-code.json).value | Compare-CloudRun -Time Time -Since 09:40 -WarningVariable said
        "$said" | Should -BeLike $words
        { Invoke-CloudInference -Path az-code.json CPU Disk } | Should -Throw $words -ErrorId 'ColumnNotFound,*'
    }

    It 'are not the rows of a log' {
        $rows = 1..40 | ForEach-Object { [pscustomobject]@{ code = $_ % 2; message = "text $($_ % 2)" } }
        ($rows | Invoke-CloudInference code message).RowCount | Should -Be 40
        $rows | ForEach-Object { ConvertTo-Json $_ -Compress } | Set-Content log.jsonl
        Import-CloudData log.jsonl | Should -HaveCount 40
    }
}
