BeforeAll {
    . $PSScriptRoot/Setup.ps1
    Push-Location $root/tests/data/replies

    function Get-Change([string] $Path, [string] $Baseline) {
        Compare-CloudRun -Path $Path -Baseline $Baseline -Time Time -WarningAction Ignore @args |
            Where-Object Verdict -In Higher, Lower, Missing
    }

    # One minute of 10 requests a second, as JSON and as CSV. $More gives the script's own samples of a request.
    function Write-Test([string] $Name, [scriptblock] $More, [double] $EuFactor = 1) {
        $types = @{ vus = 'gauge'; http_req_duration = 'trend'; sold = 'counter'; errors = 'counter' }
        $types += @{ login = 'rate'; queue = 'gauge'; wait = 'trend'; checks = 'rate' }
        $random = [Random]::new(1)
        $json = [Collections.Generic.List[string]]::new()
        $csv = [Collections.Generic.List[string]]@('metric_name,timestamp,metric_value,name,extra_tags,metadata')
        foreach ($metric in $types.Keys | Sort-Object) {
            $data = "`"name`":`"$metric`",`"type`":`"$($types[$metric])`",`"submetrics`":[{`"name`":`"a`"}]"
            $json.Add("{`"type`":`"Metric`",`"data`":{$data},`"metric`":`"$metric`"}")
        }
        foreach ($i in 0..599) {
            $time = [DateTimeOffset]::FromUnixTimeMilliseconds(1772442000000 + 100 * $i)
            $region = ('eu', 'us')[$i % 2]
            $duration = $random.Next(40, 60) * ($region -eq 'eu' ? $EuFactor : 1)
            $samples = (& $More $i) + @{ http_req_duration = $duration }
            $extra = $i % 3 ? "region=$region&team=R&D" : "team=R&D&region=$region"
            $tags = "{`"name`":`"/a`",`"region`":`"$region`",`"team`":`"R&D`"}"
            $lines = @($samples.Keys | Sort-Object | ForEach-Object { , ($_, $samples[$_], "/a,$extra", $tags) })
            if ($i % 10 -eq 0) { $lines += , ('vus', (1 + $i / 10), ',', 'null') }
            foreach ($line in $lines) {
                $csv.Add("$($line[0]),$($time.ToUnixTimeSeconds()),$($line[1]),$($line[2]),")
                $data = "`"time`":`"$($time.ToString('o'))`",`"value`":$($line[1]),`"tags`":$($line[3])"
                $json.Add("{`"metric`":`"$($line[0])`",`"type`":`"Point`",`"data`":{$data}}")
            }
        }
        Set-Content "$TestDrive/$Name.csv" $csv
        Set-Content "$TestDrive/$Name.json" $json
    }

    $healthy = { @{ sold = 2; login = 1; queue = 5; wait = 20 + $args[0] % 7; checks = 1 } }
    Write-Test base $healthy
    Write-Test slow $healthy -EuFactor 2
    Write-Test bad {
        $i = $args[0]
        $samples = @{ sold = 4; login = $i % 5 ? 1 : 0; queue = 50; wait = 40 + $i % 7; checks = $i % 4 ? 1 : 0 }
        $i % 10 ? $samples : $samples + @{ errors = 1 }
    }
    Write-Test stopped { $args[0] -lt 300 ? (& $healthy $args[0]) : @{ sold = 2; login = 1; queue = 5; wait = 23 } }
}

AfterAll { Pop-Location }

Describe 'A gate on k6''s output' {
    It 'fails <Run> against <Base>' -ForEach @(
        @{ Run = 'fail'; Base = 'base-2pct'; Expected = '*1 in http_req_failed rose from 2% to 20%*' }
        @{ Run = 'half'; Base = 'base'; Expected = '*rate of http_reqs fell from 12.2 to 6.35/s*' }
        @{ Run = 'checks-dropped'; Base = 'checks-base'; Expected = '*dropped_iterations rose from 0 to 1.99/s*' }
        @{ Run = 'checks-gone'; Base = 'checks-base'; Expected = '*checks is in the baseline, but not in the run*' }
    ) {
        $gate = @{ Time = 'Time'; Baseline = "k6-$Base.csv"; Worse = 'Higher' }
        { Assert-CloudNoChange -Path "k6-$Run.csv" @gate } | Should -Throw $Expected
        { Import-Csv "k6-$Run.csv" | Assert-CloudNoChange @gate } | Should -Throw $Expected
        { Import-CloudData "k6-$Run.csv" | Assert-CloudNoChange @gate } | Should -Throw $Expected
    }

    It 'compares a run with one failure, and passes it' {
        $results = Compare-CloudRun -Path k6-one-failure.csv -Baseline k6-base.csv -Time Time -WarningAction Ignore
        $results.Column | Should -Contain http_req_duration
        ($results | Where-Object Column -EQ http_req_failed).After | Should -Be (1 / 1423)
        $results.IsWorse | Should -Not -Contain $true
    }

    It 'groups by a tag' {
        $changes = Get-Change k6-plain-slow.csv k6-plain-base.csv -GroupBy name | Where-Object Group
        $changes.Summary | Should -BeLike 'http_req_duration of /pay rose from 29.8 to 86.3*'
    }

    It 'passes a run that drops no iterations, though they are named or the baseline dropped some' {
        $gate = @{ Path = 'k6-checks-base.csv'; Time = 'Time'; Column = 'dropped_iterations'; Worse = 'Higher' }
        Assert-CloudNoChange @gate -Baseline k6-checks-base.csv
        Assert-CloudNoChange @gate -Baseline k6-checks-dropped.csv
    }
}

Describe 'A script''s own metrics and tags, as <_>' -ForEach csv, json {
    BeforeAll { $format = $_ }

    It 'find no change in the same test, and draw no warning' {
        Assert-CloudNoChange -Path $TestDrive/base.$format -Baseline $TestDrive/base.json -Time Time 3>&1 |
            Should -BeNullOrEmpty
    }

    It 'are each compared by their type' {
        $changes = (Get-Change $TestDrive/bad.$format $TestDrive/base.$format).Summary -join "`n"
        $changes | Should -BeLike '*The rate of errors rose from 0 to 1*/s*'
        $changes | Should -BeLike '*The share of 0 in login rose from 0% to 20%*'
        $changes | Should -BeLike '*The share of 0 in checks rose from 0% to 25%*'
        $changes | Should -BeLike '*queue rose from 5 to 50*'
        $changes | Should -BeLike '*wait rose from 23 to 43*'
        $sold = $format -eq 'json' ? '*rate of sold rose from 20 to 40.1/s*' : '*sold rose from 2 to 4*'
        $changes | Should -BeLike $sold
    }

    It 'split the rows, against a baseline in either format' {
        foreach ($baseline in 'base.csv', 'base.json') {
            $changes = Get-Change $TestDrive/slow.$format $TestDrive/$baseline -GroupBy team, region
            $changes.Group | Where-Object { $_ } | Select-Object -Unique | Should -Be 'R&D eu'
        }
    }

    It 'show checks that stop halfway' {
        $path = "$TestDrive/stopped.$format"
        (Get-Change $path $TestDrive/base.$format).Summary | Should -BeLike 'The rate of samples of checks fell*'
        (Compare-CloudRun -Path $path -Time Time -Column checks).Verdict | Should -Contain Missing
        (Find-CloudRootCause -Path $path -Time Time -Since 09:00:30 -Column checks, queue)[0].Summary |
            Should -BeLike 'checks stopped reporting values at 2026-03-02 09:00:30*'
    }

    It 'can be compared at the same number of users' {
        $changes = Get-Change $TestDrive/bad.$format $TestDrive/base.$format -Given vus -Column wait
        $changes[0].Summary | Should -BeLike '*wait rose*with vus held fixed*'
    }

    It 'are imported without losing a sample' {
        $rows = Import-CloudData $TestDrive/bad.$format -Column sold, errors, region
        ($rows.sold | Measure-Object -Sum).Sum, ($rows.errors | Measure-Object -Sum).Sum | Should -Be 2400, 60
    }
}

Describe 'The root cause in k6''s output' {
    It 'is found in <Run>' -ForEach @(
        @{ Run = 'half'; Base = 'base'; More = @{}; Expected = 'http_reqs fell from 12.2 to 6.35 per second*' }
        @{ Run = 'checks-dropped'; Base = 'checks-base'; More = @{}; Expected = 'dropped_iterations rose from 0*' }
        @{ Run = 'plain-slow'; Base = 'plain-base'; More = @{ GroupBy = 'name' }; Expected = '* of /pay rose*' }
    ) {
        $sides = @{ Path = "k6-$Run.csv"; Baseline = "k6-$Base.csv" }
        (Find-CloudRootCause @sides -Time Time @More -WarningAction Ignore)[0].Summary | Should -BeLike $Expected
    }

    It 'has the mean rates of a Counter, as <_>' -ForEach csv, json {
        Write-Test rare { $args[0] % 50 -eq 7 ? @{ errors = 1 } : @{} }
        Write-Test often { $args[0] * $args[0] % 23 -lt 4 ? @{ errors = 1 } : @{} }
        $sides = @{ Path = "$TestDrive/often.$_"; Baseline = "$TestDrive/rare.$_"; Time = 'Time' }
        $compared = Compare-CloudRun @sides -Column errors
        $cause = (Find-CloudRootCause @sides)[0]
        $compared.Unit | Should -Be '/min'
        [Math]::Abs($cause.Before - $compared.Before / 60) | Should -BeLessThan 1e-9
        [Math]::Abs($cause.After - $compared.After / 60) | Should -BeLessThan 1e-9
        $cause.Summary | Should -BeLike 'errors rose from 0.2* to 3.* per second at *09:00:00 UTC.'
    }

    It 'has the mean rate of a Counter while it was raised, as <_>' -ForEach csv, json {
        Write-Test rare { $args[0] % 50 -eq 7 ? @{ errors = 1 } : @{} }
        Write-Test spell { $args[0] % ($args[0] -in 200..349 ? 2 : 50) -eq 1 ? @{ errors = 1 } : @{} }
        $cause = (Find-CloudRootCause -Path $TestDrive/spell.$_ -Baseline $TestDrive/rare.$_ -Time Time)[0]
        $cause.Summary | Should -BeLike 'errors rose from * per second at *09:00:20* until *09:00:3[45]*'
        [Math]::Abs($cause.Before - 0.2) | Should -BeLessThan 0.02
        [Math]::Abs($cause.After - 5) | Should -BeLessThan 0.3
    }
}

Describe 'A column of a long table' {
    BeforeAll {
        $long = "$TestDrive/long.csv"
        $random = [Random]::new(1)
        0..99 | ForEach-Object {
            foreach ($series in ('cpu', 'pct', ''), ('reads', 'ops', 'C'), ('reads', 'ops', 'D')) {
                $value = $random.Next(100, 120) * ($_ -ge 60 -and $series[2] -eq 'D' ? 2 : 1)
                "$(1772442000 + 10 * $_),$($series[0]),$value,$($series[1]),$($series[2])"
            }
        } | ConvertFrom-Csv -Header time, metric, value, kind, disk | Export-Csv $long
    }

    It 'groups the series, as <Key>' -ForEach @(@{ Key = 'disk'; Group = 'D' }, @{ Key = 'kind'; Group = 'ops' }) {
        $changes = Compare-CloudRun -Path $long -Time Time -Since 09:10 -GroupBy $Key | Where-Object IsWorse
        $changes.Group | Select-Object -Unique | Should -Be $Group
    }

    It 'can be excluded, as <_>' -ForEach kind, disk, metric, value {
        $expected = 'reads{disk="D"}'
        $results = Compare-CloudRun -Path $long -Time Time -ExcludeColumn $_ -WarningVariable warnings
        $results[0].Column | Should -Be $expected
        $warnings | Should -BeNullOrEmpty
        (Find-CloudRootCause -Path $long -Time Time -Since 09:10 -ExcludeColumn $_)[0].Column | Should -Be $expected
    }

    It 'can be imported, alone or beside a series' {
        Import-CloudData $long -Column value | Should -HaveCount 300
        Import-CloudData $long -Column kind | Should -HaveCount 300
        (Import-CloudData $long -Column cpu, kind).kind | Select-Object -Unique | Should -Be pct
    }
}

Describe 'Closing zeros' {
    It 'are not seen in a count that stops growing' {
        $output = Find-CloudRelation -Path ramp.csv -Time Time -Target elapsed 3>&1
        "$output $($output.Warnings)" | Should -Not -BeLike '*zeros*'
    }
}
