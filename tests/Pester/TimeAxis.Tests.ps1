BeforeAll {
    . $PSScriptRoot/Setup.ps1
    Push-Location $root/tests/data

    function Find-Change([string] $Path) { Find-CloudRootCause -Path $Path -Time Time @args }
}

AfterAll { Pop-Location }

Describe 'The clock' {
    It 'is read and printed as <Path> has it' -ForEach @(
        @{ Path = 'time/dst.csv'; More = @{ Since = '06:00'; Until = '06:55' }; Expected = 'latency rose * at 2026-10-25 06:00:00.' }
        @{ Path = 'time/dst.csv'; More = @{}; Expected = 'latency rose * at 2026-10-25 06:00:00.' }
        @{ Path = 'time/midnight2.csv'; More = @{}; Expected = 'latency rose * at 23:30:00.' }
        @{ Path = 'time/midnight2.csv'; More = @{ Since = '23:30' }; Expected = 'latency rose * at 23:30:00.' }
        @{ Path = 'time/w3c-timeonly.log'; More = @{}; Expected = 'time-taken rose * at 23:30:00.' }
        @{ Path = 'time/offset.csv'; More = @{ Since = '08:40' }; Expected = '* 09:40:00 +01:00 (08:40 UTC).' }
        @{ Path = 'logs/response-time.csv'; More = @{}; Expected = 'Response Time rose * 09:02:30 UTC.' }
        @{ Path = 'logs/two-response-times.csv'; More = @{}; Expected = '*Response Time rose * 09:02:30 UTC.' }
        @{ Path = 'exports/usage-report.csv'; More = @{}; Expected = 'Send rose from 900 to 1,790 at 2026-04-01*' }
        @{ Path = 'exports/sensor-history.csv'; More = @{ Column = 'Delay' }; Expected = 'Delay rose * 09:40:00.' }
    ) {
        (Find-Change $Path @More)[0].Summary | Should -BeLike $Expected
    }

    It "keeps a timer's cycle in step through <Name>" -ForEach @(
        @{ Name = 'midnight'; Stamp = { param($minute) ([datetime]'2026-10-24 18:00').AddMinutes($minute).ToString('HH\:mm\:ss') } }
        @{ Name = 'a clock change'; Stamp = {
                param($minute)
                $offset = [timespan]::FromHours(($minute -lt 360) ? 2 : 1)
                ([DateTimeOffset]'2026-10-24T19:00Z').AddMinutes($minute).ToOffset($offset).ToString('o')
            }
        }
    ) {
        # A job runs for 10 minutes in every 23, which divides neither an hour nor a day.
        $random = [random]::new(1)
        $log = foreach ($minute in 0..419) {
            $load = ($minute % 23 -lt 10) ? 150 : 100
            $shift = ($minute -ge 360) ? 10 : 0
            [pscustomobject]@{ Time = & $Stamp $minute; load = $load + $shift + $random.NextDouble() }
        }
        $found = $log | Compare-CloudRun -Time Time -Since $log[360].Time
        $found.Statistic | Should -Be Median
        $found.Low | Should -BeGreaterThan 9
        $found.High | Should -BeLessThan 11
    }

    It 'warns of times of day that may be those of the next morning' {
        function Get-Log([int[]] $Minute) {
            $Minute | ForEach-Object { [pscustomobject]@{ Time = "$([timespan]::FromMinutes($_))"; load = $_ % 7 } }
        }

        $null = Get-Log (480..779 + 120..359) | Compare-CloudRun -Time Time -WarningVariable said
        "$said" | Should -BeLike '*go back from 12:59:00 to 02:00:00*'
        $null = Get-Log (1200..1439 + 0..359) | Compare-CloudRun -Time Time -WarningVariable said
        "$said" | Should -Not -BeLike '*go back*'
    }

    It "does not make an incident's baseline too short for a nightly job" {
        $random = [random]::new(1)
        $log = foreach ($step in 0..1511) {
            $time = ([datetime]'2026-02-02').AddMinutes(5 * $step)
            [pscustomobject]@{ Time = $time; latency = (($time.Hour -eq 2) ? 180 : 60) + $random.NextDouble() }
        }
        $log | Find-CloudRootCause -Time Time -Since 2026-02-07 -Target latency | Should -BeNullOrEmpty
    }

    It 'may be spreadsheet days' {
        $found = Find-CloudRootCause -Path exports/sensor-history.csv -Time 'Date Time(RAW)' -Column Delay -Since 09:40
        $found.Onset | Should -Be ([datetime]'2026-03-16 09:41')
    }

    It 'is not taken from rows that hold their own header' {
        $lines = , 'Details,Where,Values,More' + (Get-Content time/hosts.csv)
        { $lines | ConvertFrom-Csv | Find-CloudRootCause -Time Time } | Should -Throw -ErrorId 'MisreadImport,*'
    }

    It 'may be seconds from the start' {
        (Find-CloudRelation -Path exports/frames.csv -Time Time -All).X | Should -Be MsBetweenPresents
    }

    It 'says which column it is, where there was a choice' {
        $null = Find-CloudRootCause -Path exports/sensor-history.csv -Time Time -WarningVariable said
        "$said" | Should -BeLike "*'Date Time' was taken for the time*"
    }

    It 'is local for local dates and for a log without a zone, and UTC for a W3C log (skipped on Windows, which ignores TZ)' -Skip:$IsWindows {
        Set-Content $TestDrive/zones.ps1 @"
Import-Module '$root/Cloud.psd1'
Set-Location '$root/tests/data/time'
`$WarningPreference = 'SilentlyContinue'
function Local([string] `$Text) { [datetime]::SpecifyKind(`$Text, 'Local') }
`$rows = Import-Csv plain.csv | ForEach-Object { `$_.Time = Local `$_.Time; `$_ }
(`$rows | Find-CloudRootCause -Time Time -Since 09:40).Summary
(`$rows | Find-CloudRootCause -Time Time).Summary
(Find-CloudRootCause -Path plain.csv -Time Time -Since ([DateTimeOffset](Local '2026-03-02 09:40'))).Summary
(Find-CloudRootCause -Path iis.log -Time Time -Since (Local '2026-03-02 10:40') -Until (Local '2026-03-02 12:00'))[0].Summary
"@
        $before = $env:TZ
        try {
            $env:TZ = 'Europe/Berlin'
            $lines = Invoke-OwnProcess -File $TestDrive/zones.ps1
        }
        finally { $env:TZ = $before }
        $lines -replace '.* at ' | Should -Be (@('2026-03-02 09:40:00.') * 3 + '2026-03-02 09:40:00 UTC.')
    }
}

Describe 'Counters' {
    It 'are rates in <Path>' -ForEach @(
        @{ Path = 'prom-counter-2min.json'; More = @{ Since = '11:20'; Target = 'lat' }; Expected = 'req_total rose from 199 to 2,000 per 2 min*' }
        @{ Path = 'counter-alt.csv'; More = @{ Since = '11:20' }; Expected = 'req_total rose from 199 to 2,000 per 2 min*' }
        @{ Path = 'counter-hour.csv'; More = @{ Since = '08:30'; Until = '08:45' }; Expected = '* fell from 100 to 20 per minute*' }
        @{ Path = 'counter-surge-restarts.csv'; More = @{ Since = '09:40'; Target = 'latency' }; Expected = 'requests_total rose from 99 to 1,000 *09:40:00*' }
        @{ Path = 'counter-restart-at-onset.csv'; More = @{ Since = '09:40'; Column = 'uptime', 'requests_total' }; Expected = '* was reset at *09:40:00.' }
        @{ Path = 'prom-hist.json'; More = @{ Since = '09:40' }; Expected = 'http_seconds rose from 0.1 to 5 *' }
        @{ Path = 'prom-inf.json'; More = @{ Since = '09:40' }; Expected = 'p99 rose from * past its top bucket*' }
        @{ Path = 'prom-run.json'; More = @{ Baseline = 'time/prom-base.json'; Target = 'lat{pod="a"}' }; Expected = 'lat{pod="a"} rose from 50 to 90.2*' }
    ) {
        (Find-Change time/$Path @More)[0].Summary | Should -BeLike $Expected
    }

    It 'do not change with the sampling interval' {
        Find-Change time/run-60s.csv -Baseline time/base-15s.csv | Should -BeNullOrEmpty
        Find-Change time/counter-slow-sampler.csv -Since 08:16:50 | Should -BeNullOrEmpty
    }

    It 'meet a faster series in a screen' {
        (Find-CloudRelation -Path time/counter-alt.csv -Time Time -All).RowCount | Should -BeGreaterThan 130
    }

    It 'share one warning' {
        $null = Find-CloudRelation -Path logs/many-counters.csv -Time time -WarningVariable said
        @($said -like '*counter*').Count | Should -Be 1
    }
}

Describe 'What a server says' {
    It 'is quoted in an error, for <Path>' -ForEach @(
        @{ Path = 'prom-error.json'; Words = '*exceeded maximum resolution*' }
        @{ Path = 'influx-error.csv'; Words = '*reached maximum allowed memory*' }
        @{ Path = 'deep70.json'; Words = '*limit of 64 levels*' }
    ) {
        { Import-CloudData time/$Path } | Should -Throw -ExpectedMessage $Words
    }

    It 'is quoted in a warning, for <Path>' -ForEach @(
        @{ Path = 'prom-warn.json'; Words = '*store eu-1 unreachable*' }
        @{ Path = 'cw-partial.json'; Words = '*PartialData for cpu*metrics exceeded*NextToken*' }
        @{ Path = 'vmstat-y.txt'; Words = '*vmstat ran with -y*keep it*' }
    ) {
        $null = Import-CloudData time/$Path -WarningVariable said
        "$said" | Should -BeLike $Words
    }

    It 'makes a partial series no suspect' {
        (Find-Change time/cw-partial.json -Since 09:40 -Target latency).Column | Should -Be latency
    }

    It 'keeps the results of one query apart' {
        $first = (Import-CloudData time/influx-yields.csv)[0]
        $first.'usage{result="min"}', $first.'usage{result="max"}' | Should -Be 7.84, 89.45
    }
}

Describe 'A row for each request' {
    It 'shows <Expected>' -ForEach @(
        @{ Path = 'request-flood.csv'; Since = '09:05'; Expected = 'Rows rose from 1 to 4.? per second at *09:05:00 UTC.' }
        @{ Path = 'request-flood-2.csv'; Since = '09:05'; Expected = 'Rows rose from 1 to 4.? per second at *09:05:00 UTC.' }
        @{ Path = 'one-service-stops.csv'; Since = '09:07'; Expected = 'label went from 34% to 0% search*' }
        @{ Path = 'one-service-stops-2.csv'; Since = '09:07'; Expected = 'label went from 36% to 0% search*' }
    ) {
        (Find-Change logs/$Path -Since $Since)[0].Summary | Should -BeLike $Expected
    }

    It 'lets the rate be the target, or be left out' {
        (Find-Change logs/request-flood.csv -Since 09:05 -Target Rows).Column | Should -Be Rows
        Find-Change logs/request-flood.csv -Since 09:05 -ExcludeColumn Rows | Should -BeNullOrEmpty
    }

    It 'takes -Step' {
        (Find-Change logs/request-flood.csv -Since 09:05 -Step 10s).After | Should -BeGreaterThan 4.5
        { Find-Change logs/request-flood.csv -Step 1d } | Should -Throw -ErrorId 'InvalidOption,*'
    }

    It 'finds a new kind of event' {
        (Find-Change exports/win-events.csv).Summary | Should -Contain 'ProviderName went from 0% to 72% Disk at 2026-03-16 09:11:30.'
    }

    It 'meets a sampled series' {
        $result = Invoke-CloudInference -Path logs/k6-points.json -X vus -Y http_req_duration -Time Time
        $result.RowCount, $result.Trend | Should -Be 114, Rises
    }

    It 'says how to relate the rows themselves' {
        $result = Invoke-CloudInference -Path logs/think-time.csv -X bytes -Y elapsed -Time timeStamp
        $result.Warnings | Should -Contain 'The rows are events, so their typical values per 5 s were compared. To relate the rows themselves, leave out -Time.'
    }

    It 'keeps the failures among its status codes' {
        (Import-CloudData logs/failed-requests.csv | Group-Object responseCode).ForEach('Count') | Should -Be 568, 32
    }
}

Describe 'A long table' {
    It 'is pivoted by its shape, in <Path>' -ForEach @(
        @{ Path = 'get-stat.csv'; Expected = 'cpu.usage.average', 'disk.maxtotallatency.latest' }
        @{ Path = 'perf-table.csv'; Expected = '% Processor Time', 'Avg. Disk sec/Read' }
        @{ Path = 'query-group.csv'; Expected = 'avg:load{*}', 'avg:latency{*}' }
        @{ Path = 'item-history.csv'; Expected = '4101', '4102' }
    ) {
        (Find-Change exports/$Path).Column | Should -Be $Expected
        (Import-Csv exports/$Path | Find-CloudRootCause -Time Time).Column | Should -Be $Expected
    }

    It 'gives a pair its series' {
        $result = Import-Csv exports/get-stat.csv | Invoke-CloudInference -X cpu.usage.average -Y disk.maxtotallatency.latest
        $result.Verdict, $result.RowCount | Should -Be XCausesY, 150
    }

    It 'gives a screen its target' {
        $result = Find-CloudRelation -Path logs/runtime-counters.csv -Time Time -Target '% Time in GC*'
        $result.X, $result.Trend | Should -Be 'Allocation Rate (MB / 1 sec)', Rises
    }

    It 'keeps on/off states, and holds them' {
        (Import-CloudData logs/state-history.csv)[0].'switch.heater' | Should -BeExactly $false
        (Find-CloudRelation -Path logs/state-history.csv -Time Time -Target room_temperature).Cause | Should -Be switch.heater
    }

    It 'stays long for Import-CloudData without -NameColumn, and for a script that names its columns' {
        (Import-CloudData logs/runtime-counters.csv).Count | Should -Be 360
        (Import-CloudData logs/runtime-counters.csv -NameColumn 'Counter Name').Count | Should -Be 120
        (Invoke-CloudInference -Path exports/get-stat.csv -X MetricId -Y Value).RowCount | Should -Be 450
    }

    It 'keeps one counter of two disks apart' {
        $rows = foreach ($minute in 0..59) {
            $time = ([datetime]'2026-03-02').AddMinutes($minute)
            [pscustomobject]@{ Time = $time; Metric = 'load'; Disk2 = ''; Value = $minute % 3 }
            [pscustomobject]@{ Time = $time; Metric = 'reads'; Disk2 = 'C:'; Value = 10 + $minute % 2 }
            [pscustomobject]@{ Time = $time; Metric = 'reads'; Disk2 = 'D:'; Value = ($minute -lt 40 ? 20 : 80) + $minute % 2 }
        }
        ($rows | Find-CloudRootCause -Time Time).Column | Should -Be 'reads{Disk2="D:"}'
    }
}

Describe 'Hosts' {
    It 'stay apart in <Path>' -ForEach @(
        @{ Path = 'logs/four-hosts.csv'; More = @{ Since = '09:45' }; Group = 'east'; Expected = 'orders of east fell from 9* to 59.6*' }
        @{ Path = 'logs/four-hosts.csv'; More = @{ Since = '09:45'; GroupBy = 'host' }; Group = 'east'; Expected = 'orders of east fell*' }
        @{ Path = 'time/hosts.csv'; More = @{ Since = '09:40' }; Group = 'b'; Expected = 'latency of b rose*' }
        @{ Path = 'time/hosts-drop.csv'; More = @{ Since = '09:40' }; Group = 'b'; Expected = 'cpu of b stopped reporting*' }
    ) {
        $result = Find-CloudRootCause -Path $Path -Time Time @More -WarningVariable said
        $result.Summary | Should -BeLike $Expected
        $result.Group, $result.Component | Should -Be $Group, $Group
        $said | Should -BeNullOrEmpty
    }
}
