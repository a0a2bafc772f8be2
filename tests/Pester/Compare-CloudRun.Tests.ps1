BeforeAll {
    . $PSScriptRoot/Setup.ps1
    Push-Location $root/tests/data/gate

    function Get-Failure([scriptblock] $Command) { $Command | Should -Throw -ErrorId 'UnexpectedChange,*' -PassThru }

    # Writes a run of 40 samples that lie within 2% of a level.
    function New-Run([string] $Name, [int] $Level) {
        @('ms') + (0..39 | ForEach-Object { $Level + (7 * $_ % 5) - 2 }) | Set-Content $TestDrive/$Name.csv
        "$TestDrive/$Name.csv"
    }

    # Writes a column of times and one of values that depend on the row.
    function New-Log([string] $Name, [int] $Rows, [int] $From, [int] $Every, [int] $Factor) {
        $random = [Random]::new($Factor)
        $lines = for ($row = 0; $row -lt $Rows; $row++) {
            $scale = if ($row -ge $From -and $row % $Every -eq 0) { $Factor } else { 1 }
            "$row,$($scale * $random.Next(80, 120))"
        }
        [IO.File]::WriteAllLines("$TestDrive/$Name.csv", @('t,elapsed') + $lines)
        "$TestDrive/$Name.csv"
    }

    $five = @{ Path = 'five-new.csv'; Baseline = 'five-old.csv' }
    $errors = @{ Path = 'last240-fail.csv'; Baseline = 'baseline.csv'; Time = 'Time' }
}

AfterAll { Pop-Location }

Describe 'Compare-CloudRun' {
    It 'gives a typed result with its interval, and needs no time' {
        $result = Compare-CloudRun @five

        $result | Should -BeOfType Cloud.Core.ComparisonResult
        "$($result.Column) $($result.Statistic) $($result.Verdict) $($result.RowCount)" | Should -Be 'ns Median Higher 10'
        $result.Before, $result.After | Should -Be 82.4, 121
        $result.Low | Should -BeLessThan $result.Change
        $result.High | Should -BeGreaterThan $result.Change
        $result.Summary | Should -BeLike 'ns rose from 82.4 to 121: +47% (*'
    }

    It 'gives results also when nothing changed' {
        $results = Compare-CloudRun -Path baseline.csv -Baseline baseline.csv

        $results.Statistic | Sort-Object -Unique | Should -Be Count, Length, Median, P90, P95, Pause, Rate, Share
        $results.Group | Sort-Object -Unique | Should -Be cart, home, search
        $results.IsWorse | Should -Not -Contain $true
    }

    It 'takes the same rows from the pipeline, -Path and -LiteralPath' {
        $expected = (Compare-CloudRun -Path last60-x20.csv -Baseline baseline.csv).Summary

        (Compare-CloudRun -LiteralPath last60-x20.csv -Baseline baseline.csv -ThrottleLimit 1).Summary | Should -Be $expected
        (Import-Csv last60-x20.csv | Compare-CloudRun -Baseline baseline.csv).Summary | Should -Be $expected
    }

    It 'compares the rows from -Since to -Until with those before' {
        $result = Compare-CloudRun -Path drift-then-drop.csv -Time t -Since 120 -Until 139 -Statistic Median -Column v

        "$($result.Verdict) $($result.Onset) $($result.RowCount)" | Should -Be 'Lower 120 140'
    }

    It 'chooses columns and statistics' {
        (Compare-CloudRun @errors -Column ela*).Column | Sort-Object -Unique | Should -Be elapsed
        (Compare-CloudRun @errors -ExcludeColumn elapsed, Rows).Column | Sort-Object -Unique | Should -Be success
        (Compare-CloudRun @errors -Column elapsed -Statistic mean, p90).Statistic | Sort-Object -Unique | Should -Be Mean, P90
    }

    It 'keeps -Target beside -Column' {
        (Compare-CloudRun success @errors -Column elapsed).Column | Sort-Object -Unique | Should -Be elapsed, success
    }

    It 'holds the columns of -Given fixed' {
        $result = Compare-CloudRun @errors -Column elapsed -Given label -Statistic Mean

        $result.Given | Should -Be label
        $result.Summary | Should -BeLike '*with label held fixed*'
    }

    It 'marks what -Worse allows, and leaves the verdict as it is' {
        $result = Compare-CloudRun @five -Worse Lower

        "$($result.Verdict) $($result.IsWorse)" | Should -Be 'Higher False'
        (Compare-CloudRun @five -Worse @{ 'n*' = 'higher'; '*' = 'Lower' }).IsWorse | Should -BeTrue
    }

    It 'calls a change within -MinimumChange the same' {
        (Compare-CloudRun @five -MinimumChange 60%).Verdict | Should -Be Same
    }

    It 'takes several files as runs, as it does the values of -Cluster' {
        $old = 90, 100, 110 | ForEach-Object { New-Run "old$_" $_ }
        $new = 96, 106, 116 | ForEach-Object { New-Run "new$_" $_ }
        foreach ($side in 'old', 'new') {
            Get-Item $TestDrive/$side*.csv | ForEach-Object {
                $name = $_.BaseName
                Import-Csv $_ | Select-Object ms, @{ Name = 'machine'; Expression = { $name } }
            } | Export-Csv $TestDrive/all-$side.csv
        }

        $one = Compare-CloudRun -Path $new[1] -Baseline $old[1]
        $three = Compare-CloudRun -Path $new -Baseline $TestDrive/old*.csv
        $clusters = Compare-CloudRun -Path $TestDrive/all-new.csv -Baseline $TestDrive/all-old.csv -Run machine

        $one.Verdict | Should -Be Higher
        $one.Warnings | Should -BeLike '*may differ by more*'
        "$($three.Verdict) $($three.Change) $($three.RowCount)" | Should -Be 'Unclear 6 240'
        $three.Warnings | Should -BeNullOrEmpty
        $clusters.Summary | Should -Be $three.Summary
    }

    It 'writes each warning once' {
        Compare-CloudRun @errors -WarningVariable said | Out-Null

        @($said -like '*may differ by more*').Count | Should -Be 1
    }

    It 'survives JSON' {
        $stored = Compare-CloudRun @five | ConvertTo-Json | ConvertFrom-Json

        "$($stored.Verdict) $($stored.After)" | Should -Be 'Higher 121'
    }

    It 'refuses <Arguments.Keys> with <Id>' -ForEach @(
        @{ Id = 'InvalidOption'; Arguments = @{ Worse = 'Slower' } }
        @{ Id = 'InvalidOption'; Arguments = @{ Worse = @{ ns = 1 } } }
        @{ Id = 'InvalidOption'; Arguments = @{ Statistic = 'P100' } }
        @{ Id = 'InvalidOption'; Arguments = @{ MinimumChange = '10' } }
        @{ Id = 'InvalidOption'; Arguments = @{ Since = 3 } }
        @{ Id = 'ColumnNotFound'; Arguments = @{ Worse = @{ absent = 'Higher' } } }
        @{ Id = 'ColumnNotFound'; Arguments = @{ Column = 'absent' } }
        @{ Id = 'ColumnNotFound'; Arguments = @{ Target = 'absent' } }
        @{ Id = 'ColumnNotFound'; Arguments = @{ GroupBy = 'absent' } }
        @{ Id = 'ColumnNotFound'; Arguments = @{ Given = 'absent' } }
        @{ Id = 'ColumnNotFound'; Arguments = @{ Cluster = 'absent' } }
        @{ Id = 'ColumnNotFound'; Arguments = @{ Time = 'absent' } }
        @{ Id = 'SameColumn'; Arguments = @{ Cluster = 'run'; GroupBy = 'run' } }
        @{ Id = 'NothingCompared'; Arguments = @{ ExcludeColumn = 'ns' } }
    ) {
        { Compare-CloudRun @five @Arguments } | Should -Throw -ErrorId "$Id,*"
    }

    It 'needs something to compare with' {
        { Compare-CloudRun -Path five-new.csv } | Should -Throw '*-Baseline*' -ErrorId 'InvalidOption,*'
        { Compare-CloudRun -Path five-new.csv -Baseline absent.csv } | Should -Throw -ErrorId 'FileNotFound,*'
    }

    It 'refuses a side without rows' {
        Set-Content $TestDrive/header.csv 'run,ns'

        { @() | Compare-CloudRun -Baseline five-old.csv } | Should -Throw -ErrorId 'NoRows,*'
        { Compare-CloudRun -Path $TestDrive/header.csv -Baseline five-old.csv } | Should -Throw -ErrorId 'NoRows,*'
        { Compare-CloudRun -Path five-new.csv -Baseline $TestDrive/header.csv } | Should -Throw -ErrorId 'NoRows,*'
    }
}

Describe 'The failure of Assert-CloudNoChange' {
    It 'has suspects that keep their properties and gain those of a comparison' {
        $failure = Get-Failure { Assert-CloudNoChange -Path incident-plain.csv -Time time -Since 09:40 }
        $first = $failure.TargetObject[0]

        $first | Should -BeOfType Cloud.Core.RootCauseResult
        "$($first.Rank) $($first.Column) $($first.Before) $($first.After)" | Should -Be '1 jobs 2 42'
        $first.Onset | Should -Be ([datetime] '2026-03-02 09:40')
        $first.Bits | Should -BeGreaterThan 0
        $first.Confidence | Should -BeGreaterThan 0
        "$($first.Verdict) $($first.Statistic) $($first.Change) $($first.RelativeChange)" | Should -Be 'Higher Median 40 20'
        $first.Low | Should -BeLessThan $first.High
        $failure.TargetObject | ForEach-Object Rank | Should -Be (1..$failure.TargetObject.Count)
    }

    It 'has them also without a time' {
        $item = (Get-Failure { Assert-CloudNoChange @five }).TargetObject

        "$($item.Rank) $($item.Column) $($item.Verdict) $($item.After)" | Should -Be '1 ns Higher 121'
    }

    It 'is one warning if the minimum could not have been seen, unless it is -Strict' {
        $same = @{ Path = 'baseline.csv'; Baseline = 'baseline.csv'; MinimumChange = '5%' }

        Assert-CloudNoChange @same -WarningVariable said | Should -BeNullOrEmpty
        @($said).Count | Should -Be 1
        "$said" | Should -BeLike '*could not have seen 5%*by up to *% unseen*'
        (Get-Failure { Assert-CloudNoChange @same -Strict }).TargetObject.Verdict | Sort-Object -Unique | Should -Be Unclear
        { Assert-CloudNoChange @five -Strict } | Should -Throw '*-MinimumChange*' -ErrorId 'InvalidOption,*'
    }
}

Describe 'A load test that is broken' {
    It 'fails for <File>, also with a minimum' -ForEach @(
        @{ File = 'last240-fail'; Reason = 'The share of False in success rose from 0% to 40%' }
        @{ File = 'last60-x20'; Reason = 'The highest stretch of elapsed*rose' }
        @{ File = 'stall-10min'; Reason = 'The longest pause rose from * to 600 s' }
        @{ File = 'died-at-120'; Reason = 'The number of rows fell from 600 to 120' }
        @{ File = 'died-at-2'; Reason = 'The number of rows fell from 600 to 2:' }
        @{ File = 'timeouts'; Reason = 'The share of missing cells in elapsed rose from 0% to 43%' }
        @{ File = 'only-time'; Reason = 'elapsed is in the baseline, but not in the run' }
        @{ File = 'elapsed-empty'; Reason = 'elapsed has no values in the run' }
        @{ File = 'renamed-5x'; Reason = 'elapsed is in the baseline, but not in the run' }
        @{ File = 'all-FAILED'; Reason = 'The share of FAILED in success rose from 0% to 100%' }
        @{ File = 'cart-gone'; Reason = 'cart has 208 rows in the baseline, and none in the run' }
    ) {
        $gate = @{ Path = "$File.csv"; Baseline = 'baseline.csv'; Time = 'Time' }
        if ($File -eq 'cart-gone') { $gate.GroupBy = 'label' }

        "$(Get-Failure { Assert-CloudNoChange @gate })" | Should -BeLike "*$Reason*"
        "$(Get-Failure { Assert-CloudNoChange @gate -MinimumChange 10% })" | Should -BeLike "*$Reason*"
    }
}

Describe 'Other runs' {
    It 'fails with "<Reason>"' -ForEach @(
        @{
            Reason = 'The P95 of latency rose from 107 to 1,920'
            Gate = { Assert-CloudNoChange -Path metrics-last25-x20.csv -Baseline metrics-base.csv -Time time }
        }
        @{
            Reason = 'The P99 of elapsed rose from 119 to 9,950'
            Gate = {
                $old = New-Log steady -Rows 6000 -Every 1 -Factor 1
                Assert-CloudNoChange -Path (New-Log tail -Rows 6000 -Every 50 -Factor 100) -Baseline $old -Time t -MinimumChange 10%
            }
        }
        @{
            Reason = 'web03 has 300 rows in the baseline, and none in the run'
            Gate = { Assert-CloudNoChange -Path hosts/web01.csv, hosts/web02.csv -Baseline hosts/*.csv -Time time }
        }
        @{
            Reason = 'The P95 of elapsed rose from 11? to 1,1?0 at 21'
            Gate = {
                $old = New-Log day -Rows 43200 -Every 1 -Factor 1
                Assert-CloudNoChange -Path (New-Log late -Rows 43200 -From 21600 -Every 1 -Factor 10) -Baseline $old -Time t
            }
        }
        @{
            Reason = 'The share of missing cells in latency rose from 0% to 50% at 400'
            Gate = { Assert-CloudNoChange -Path nudge-then-gap.csv -Time t -Since 300 -MinimumChange 10% }
        }
        @{
            Reason = 'The share of missing cells in ping_ms rose from 0.25% to 94%'
            Gate = { Assert-CloudNoChange -Path ping-outage.csv -Time time -Since '2026-04-17 15:00' -Until '2026-04-19 03:00' }
        }
        @{
            Reason = 'The share of False in success rose from 0% to * 20:28:05'
            Gate = { Assert-CloudNoChange -Path bursts.csv -Time Time }
        }
        @{
            Reason = 'seconds rose from a forecast 113 to 143 at 151'
            Gate = { Assert-CloudNoChange -Path falling-then-jump.csv -Time build -Since 151 -MinimumChange 10% }
        }
        @{
            Reason = 'v fell from a forecast 74 to 67.7 at 120'
            Gate = { Assert-CloudNoChange -Path drift-then-drop.csv -Time t -Since 120 }
        }
        @{
            Reason = 'backlog rose from a forecast'
            Gate = { Assert-CloudNoChange -Path trend-reverses.csv -Time day -Since 2026-05-21 }
        }
        @{
            Reason = 'v rose from a forecast'
            Gate = { Assert-CloudNoChange -Path slope-quadruples.csv -Time t -Since 300 }
        }
        @{
            Reason = 'reach fell from 84,600 to 40,700'
            Gate = { Assert-CloudNoChange -Path arm-variant.csv -Baseline arm-control.csv -Time day -ExcludeColumn arm }
        }
        @{
            Reason = 'ns rose from 82.4 to 121'
            Gate = { Assert-CloudNoChange -Path five-new.csv -Baseline five-old.csv }
        }
        @{
            Reason = 'Mean of Parse3 rose from 1,070 to 1,660 ns'
            Gate = { Assert-CloudNoChange -Path summary-new.csv -Baseline summary-old.csv -MinimumChange 10% }
        }
        @{
            Reason = 'PerOp of Parse Result rose from 449 to 5,400'
            Gate = {
                $files = @{ Path = 'measurements-new.csv'; Baseline = 'measurements-old.csv' }
                Assert-CloudNoChange @files -Time Iteration -Column PerOp -MinimumChange 10% -GroupBy Method, Stage
            }
        }
        @{
            Reason = 'Nanoseconds of Parse Result rose from 449 to 5,400'
            Gate = { Assert-CloudNoChange -Path iterations-new.csv -Baseline iterations-old.csv -Time Iteration -Column Nanoseconds }
        }
    ) {
        "$(Get-Failure $Gate)" | Should -BeLike "*$Reason*"
    }

    It 'fails on the same columns with an offset of a million' {
        $rows = Import-Csv incident-plain.csv
        foreach ($cell in $rows | ForEach-Object { $_.PSObject.Properties } | Where-Object Name -NE time) {
            $cell.Value = 1e6 + $cell.Value
        }
        $plain = Get-Failure { Assert-CloudNoChange -Path incident-plain.csv -Time time -Since 09:40 }

        $offset = Get-Failure { $rows | Assert-CloudNoChange -Time time -Since 09:40 }

        $offset.TargetObject.Column | Sort-Object | Should -Be ($plain.TargetObject.Column | Sort-Object)
    }

    It 'passes the same time in another unit' {
        Assert-CloudNoChange -Path unit-column-new.csv -Baseline unit-column-old.csv -Time run -MinimumChange 10% |
            Should -BeNullOrEmpty
    }

    It 'passes a faster run only with -Worse Higher' {
        $faster = @{ Path = 'speed-faster.csv'; Baseline = 'speed-old.csv' }

        Assert-CloudNoChange @faster -Worse Higher | Should -BeNullOrEmpty
        (Get-Failure { Assert-CloudNoChange @faster }).TargetObject.Verdict | Sort-Object -Unique | Should -Be Lower
    }
}
