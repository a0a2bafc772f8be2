BeforeAll {
    . $PSScriptRoot/Setup.ps1
    Push-Location $root/tests/data

    function Find-Change([string] $Path) { Find-CloudRootCause -Path $Path -Time Time @args }
}

AfterAll { Pop-Location }

Describe 'A stall in the baseline' {
    It 'does not hide a load test that is twice as slow, with<Stalls>' -ForEach @(@{ Stalls = '' }, @{ Stalls = '-nostall' }) {
        $first = (Find-Change logs/loadtest-new$Stalls.csv -Baseline logs/loadtest-old$Stalls.csv -Target elapsed)[0]
        $first.Summary | Should -BeLike 'elapsed rose from 9* to 1[89]? at 2026-03-03 09:00:00 UTC.'
    }

    It 'does not hide the root' {
        (Find-Change logs/old-timeout.csv -Since 12:20 -Target web)[0].Summary | Should -BeLike 'db rose from 99 to 208*reached web.'
        (Find-Change logs/old-timeout.csv -Since 12:20)[0].Column | Should -Be db
    }
}

Describe 'The ranking' {
    It 'warns where the baseline cannot show a link' {
        (Find-Change logs/quiet-cause.csv -Since 14:00 -Target web)[0].Warnings | Should -BeLike "'cache' changed most*cannot show a link*"
    }

    It 'folds other statistics of the target into it' {
        $results = Find-Change logs/users-ramp.csv -Target '95%'
        $results[0..2].Column | Should -Contain 'User Count'
        ($results | Where-Object Column -EQ '95%').SimilarColumns | Sort-Object | Should -Be '50%', '99%'
    }

    It 'keeps a cause that left its range ahead of its effect' {
        (Find-Change exports/load-past-baseline.csv -Since 09:40).Column | Should -Be load, latency
    }

    It 'sees the target move though it did so earlier too' {
        $rows = 0..629 | ForEach-Object { [pscustomobject]@{ t = $_; v = 50 + $_ % 3 + ($_ -in 100..229 ? 90 : $_ -ge 600 ? 40 : 0) } }
        $result = $rows | Find-CloudRootCause -Time t -Since 600 -Target v
        $result.Summary | Should -Be 'v rose from 51 to 91 at 600.'
        $result.Warnings | Should -BeLike '*earlier in the log*last 90 steps.'
    }

    It 'allows for a -Since that is late' {
        (Find-Change time/plain.csv -Since 09:44).Onset | Should -Be ([datetime]'2026-03-02 09:40')
    }

    It 'is given with -All though nothing changed' {
        Find-Change time/plain.csv -Since 09:00 -Until 09:30 | Should -BeNullOrEmpty
        (Find-Change time/plain.csv -Since 09:00 -Until 09:30 -All).Count | Should -Be 2
    }

    It 'takes a map with wildcards over 5,000 columns' {
        $random = [random]::new(1)
        $lines = foreach ($row in 0..29) { "$row," + ((1..5000).ForEach({ $random.Next(10) + ($_ -eq 7 -and $row -ge 20 ? 99 : 0) }) -join ',') }
        Set-Content $TestDrive/wide.csv (, ('t,' + ((1..5000).ForEach({ "svc$_" }) -join ',')) + $lines)
        $results = Find-CloudRootCause -Path $TestDrive/wide.csv -Time t -Since 20 -All -KnownLink @{ Cause = 'svc*'; Effect = '*' }
        $results[0].Column | Should -Be svc7
    }
}

Describe 'The words' {
    It 'name bursts in <Path>' -ForEach @(
        @{ Path = 'logs/bursts.csv'; More = @{}; Expected = 'sent rose from 37,100 to 99,800,000 in 3 bursts between *09:50:00 and *' }
        @{ Path = 'time/zeros.csv'; More = @{ Since = '09:40' }; Expected = 'errors rose from 0 to 9 in * bursts between *09:42:00 and *11:56:00.' }
    ) {
        (Find-Change $Path @More).Summary | Should -BeLike $Expected
    }

    It 'give the end of a change that passed' {
        $rows = 0..199 | ForEach-Object { [pscustomobject]@{ t = $_; v = 50 + $_ % 3 + ($_ -in 120..149 ? 40 : 0) } }
        $result = $rows | Find-CloudRootCause -Time t
        $result.Onset, $result.End | Should -Be 120, 150
        $result.Summary | Should -Be 'v rose from 51 to 91 at 120 until 150.'
    }

    It 'spell out control characters in a list' {
        Find-Change time/names.csv -Since 11:20 -All | Format-List | Out-String | Should -Not -Match '\x1B\[31mred|\u202E'
    }

    It 'shorten counter paths in the table' {
        Find-Change $root/examples/incident.csv -Since 09:40 | Out-String | Should -Not -Match 'WEB01'
    }

    It 'suggest a command that runs' {
        try { Import-Csv time/semi.csv | Find-CloudRootCause -Time Time -Since ([datetime]'2026-03-02 09:40') }
        catch { $command = $_.Exception.Message -replace '(?s).*instead:\s*' }
        (& ([scriptblock]::Create($command))).Column | Should -Be latency
    }
}

Describe 'A cycle' {
    It 'is no incident: <Path>' -ForEach @(
        @{ Path = 'time/daily8.csv'; More = @{} }
        @{ Path = 'logs/weekends.csv'; More = @{ Since = '2026-06-20' } }
    ) {
        Find-Change $Path @More | Should -BeNullOrEmpty
    }

    It 'that is missed once is one' {
        $rows = Import-Csv time/daily8.csv
        $rows | Where-Object { $_.Time -like '2026-03-09*' -and [double]$_.backup -gt 100 } | ForEach-Object { $_.backup = '10' }
        ($rows | Find-CloudRootCause -Time Time -Since '2026-03-09 02:00' -Until '2026-03-09 03:00')[0].Summary | Should -BeLike 'backup fell from 3* to 10 *'
    }
}

Describe 'Assert-CloudNoChange' {
    BeforeAll { $slower = @{ Path = 'logs/loadtest-new.csv'; Baseline = 'logs/loadtest-old.csv'; Time = 'Time' } }

    It 'is silent on a healthy run' {
        Assert-CloudNoChange -Path $root/examples/load-test.csv -Baseline $root/examples/load-test-baseline.csv -Time Time -WarningVariable said |
            Should -BeNullOrEmpty
        $said | Should -BeNullOrEmpty
    }

    It 'fails with what changed, and by how much' {
        { Assert-CloudNoChange @slower } | Should -Throw -ErrorId 'UnexpectedChange,*' -ExpectedMessage '*elapsed rose from 91 to 186*'
    }

    It 'holds a change against -MinimumChange' {
        { Assert-CloudNoChange @slower -MinimumChange 50% } | Should -Throw -ErrorId 'UnexpectedChange,*'
        { Assert-CloudNoChange @slower -MinimumChange 150% } | Should -Not -Throw
        { Assert-CloudNoChange @slower -MinimumChange 10 } | Should -Throw -ErrorId 'InvalidOption,*'
    }

    It 'fails on a column that the run has lost, unless it was left out' {
        $rows = Import-Csv exports/control.csv | Select-Object -First 100
        $rows | Export-Csv $TestDrive/baseline.csv
        $run = $rows | Select-Object Time, memory
        $gate = @{ Time = 'Time'; Baseline = "$TestDrive/baseline.csv"; WarningAction = 'Continue' }

        $failure = { $run | Assert-CloudNoChange @gate } | Should -Throw -ErrorId 'UnexpectedChange,*' -PassThru
        $failure.TargetObject | ForEach-Object { "$($_.Column) $($_.Verdict)" } | Should -Be 'load Missing', 'latency Missing'
        $run | Assert-CloudNoChange @gate -Column memory 3>&1 | Should -BeNullOrEmpty
        $run | Assert-CloudNoChange @gate -ExcludeColumn l* 3>&1 | Should -BeNullOrEmpty
    }

    It 'says when its baseline is too short to be sure' {
        $rows = Import-Csv exports/control.csv | Select-Object Time, memory -First 40
        $warning = $rows | Assert-CloudNoChange -Time Time -Since 08:20 -WarningAction Continue 3>&1
        "$warning" | Should -Be 'The baseline has only 20 rows, so a change can be missed.'
    }

    It 'fails when nothing could be compared' {
        { Assert-CloudNoChange -Path time/run-less.csv -Baseline time/base-bad.csv -Time Time } | Should -Throw -ErrorId 'NothingCompared,*'
    }
}

Describe 'Find-CloudRootCause and Compare-CloudRun' {
    BeforeAll {
        function New-Log([scriptblock] $Row) { $random = [random]::new(3); 0..499 | ForEach-Object { [pscustomobject] (& $Row $_ $random) } }
    }

    It 'give the same numbers for a slow tail' {
        $sides = @{ Path = "gate/jmeter-slow-tail.csv"; Baseline = "gate/jmeter-slow-base.csv"; Time = 'Time' }
        $compared = (Compare-CloudRun @sides)[0]
        $result = Find-CloudRootCause @sides
        $result.Before, $result.After | Should -Be $compared.Before, $compared.After
        $result.Summary | Should -BeLike 'elapsed rose from 236 to 735 in its 95th percentile at *11:30:03*'
    }

    It 'call a wider spread that' {
        (Compare-CloudRun -Path gate/spread.csv -Time t -Since 300).Statistic | Should -Contain Spread
        (Find-CloudRootCause -Path gate/spread.csv -Time t -Since 300).Summary | Should -BeLike 'latency became 4.2 times as unsteady*at 30[01].'
    }

    It 'give a status code as a share' {
        $result = New-Log { param($t) @{ t = $t; status = $t -ge 300 -and $t % 2 -eq 0 ? 500 : 200 } } | Find-CloudRootCause -Time t -Since 300
        $result.Summary | Should -Be 'status went from 0% to 50% 500 at 300.'
        $result.Before, $result.After | Should -Be 0, 0.5
    }

    It 'leave out an identifier' {
        Find-Change gate/run-id.csv -GroupBy workflow | Should -BeNullOrEmpty
        (Find-Change gate/run-id.csv -GroupBy workflow -All).Column | Should -Not -Contain run_id
    }

    It 'rank alike after an offset' {
        $plain = Find-Change gate/incident-plain.csv -Since 09:40
        $moved = Find-Change gate/incident-minus-1e4.csv -Since 09:40
        $moved.Column | Should -Be jobs, io, queue, latency
        $moved.Bits.ForEach({ [math]::Round($_, 3) }) | Should -Be $plain.Bits.ForEach({ [math]::Round($_, 3) })
    }

    It 'print no NaN for huge values' {
        $summaries = (Find-Change gate/huge-values.csv -All).Summary
        $summaries | Should -Not -BeNullOrEmpty
        "$summaries" | Should -Not -Match NaN
    }

    It 'hold a broken link against -MinimumChange' {
        $rows = New-Log {
            param($t, $random)
            $load = 1000 + 100 * $random.NextDouble()
            @{ t = $t; load = $load; memory = $load + $random.NextDouble() + ($t -ge 470 ? 25 : 0); alarm = $t -ge 472 }
        }
        "$(($rows | Find-CloudRootCause -Time t -Since 470).Summary)" | Should -BeLike '*stopped following*at 470.*'
        "$(($rows | Find-CloudRootCause -Time t -Since 470 -MinimumChange 5%).Summary)" | Should -Not -BeLike '*stopped following*'
    }

    It 'do not let a nearly idle service lead a busy one that jumped' {
        $rows = New-Log {
            param($t, $random)
            $row = [ordered]@{ t = $t; 'idle|cpu' = 0.001 * $random.NextDouble() + ($t -ge 400 ? 0.2 : 0) }
            1..4 | ForEach-Object { $row["busy$_|cpu"] = 20 + 4 * $random.NextDouble() + ($_ -eq 1 -and $t -ge 400 ? 30 : 0) }
            $row
        }
        ($rows | Find-CloudRootCause -Time t -Since 400).Column | Should -Be 'busy1|cpu', 'idle|cpu'
    }

    It 'put a load that moves with the target above a deploy that does not' {
        $rows = New-Log {
            param($t, $random)
            $load = 10 * $random.NextDouble() + ($t -ge 300 ? 10 : 0)
            @{ t = $t; load = $load; deploy = [int]($t -ge 300); latency = 50 + 5 * [math]::Max(0, $load - 10) + 4 * $random.NextDouble() }
        }
        $order = ($rows | Find-CloudRootCause -Time t -Since 300 -Target latency).Column
        $order.IndexOf('load') | Should -BeIn (0..($order.IndexOf('deploy') - 1))
    }

    It 'do not show one confidence for all the results of one job' {
        $rows = New-Log { param($t, $random) @{ t = $t; 'a{job="x"}' = $random.NextDouble() + ($t -ge 400 ? 9 : 0); 'b{job="x"}' = $random.NextDouble() + ($t -ge 410 ? 3 : 0) } }
        $first, $second = ($rows | Find-CloudRootCause -Time t -Since 400).Confidence
        $first | Should -BeGreaterThan $second
        $first + $second | Should -BeLessOrEqual 0.900001
    }
}

Describe 'Rows that differ in kind' {
    BeforeAll {
        # A tenth of the requests go to /pay, and one in 300 fails. The fault begins after 1,200 seconds.
        function New-Requests([scriptblock] $Fault) {
            $random = [random]::new(3)
            for ($t = 0.0; $t -lt 1800; $t -= [math]::Log($random.NextDouble()) / 3) {
                $row = [pscustomobject]@{
                    Time   = ([datetime]'2026-03-02 08:00').AddSeconds($t)
                    path   = ('/pay', '/search', '/search', '/search' + @('/home') * 6)[$random.Next(10)]
                    status = $random.Next(300) ? 200 : 500
                    ms     = 60 + 40 * $random.NextDouble()
                }
                if ($row.path -eq '/home') { $row.ms /= 4 }
                $t -ge 1200 -and $row.path -eq '/pay' ? (& $Fault $row) : $row
            }
        }

        function New-Steps([scriptblock] $Row) {
            $random = [random]::new(5)
            0..599 | ForEach-Object { & $Row $_ $random } | ForEach-Object { [pscustomobject] $_ }
        }
    }

    It 'name the endpoint that got slower, and no stray request' {
        $rows = New-Requests { param($row) $row.ms *= 2; $row }
        ($rows | Find-CloudRootCause -Time Time -Since 08:20).Summary | Should -BeLike 'ms of /pay rose from [78]* to 1[56]*'
    }

    It 'name the endpoint that is gone, and do not say that it came back' {
        $rows = New-Requests { } | Where-Object { $_ }
        $first = @($rows | Find-CloudRootCause -Time Time -Since 08:20)[0]
        $first.Summary | Should -BeLike 'path went from *% to 0% /pay at *'
        $first.End | Should -BeNullOrEmpty
        @($rows | Find-CloudRootCause -Time Time -Since 08:20 -GroupBy path)[0].End | Should -BeNullOrEmpty
    }

    It 'warn of a host that is new' {
        $rows = New-Steps {
            param($t, $random)
            1..($t -ge 400 ? 3 : 2) | ForEach-Object { @{ t = $t; host = "web$_"; ms = 90 + $random.NextDouble() } }
        }
        $rows | Find-CloudRootCause -Time t -Since 400 -GroupBy host -WarningVariable warnings
        "$warnings" | Should -BeLike "*'web3', which is new since the onset*"
    }

    It 'warn of a pause in the log' {
        $rows = New-Steps { param($t, $random) @{ t = $t; ms = $random.NextDouble() } } | Where-Object t -NotIn (400..479)
        $rows | Find-CloudRootCause -Time t -Since 400 -WarningVariable warnings
        "$warnings" | Should -BeLike '*The longest pause rose from 1 to 80 *'
    }

    It 'see a step after a warm-up' {
        $rows = New-Steps { param($t, $random) @{ t = $t; ms = 90 + 5 * $random.NextDouble() + ($t -lt 40 ? 300 : $t -ge 400 ? 40 : 0) } }
        ($rows | Find-CloudRootCause -Time t -Since 400 -Target ms).Summary | Should -BeLike 'ms rose from 92* to 13*'
    }

    It 'call a forecast a forecast' {
        $rows = New-Steps { param($t, $random) @{ t = $t; free = [math]::Max(0.0, 4000 - 10 * $t + 5 * $random.NextDouble()) } }
        ($rows | Find-CloudRootCause -Time t -Since 400 -All).Summary | Should -BeLike 'free rose from a forecast of -*'
    }

    It 'put a known cause that flipped before its louder effect' {
        $last = @{ io = 21 }
        $rows = New-Steps {
            param($t, $random)
            $ms = 3 * $last.io + $random.NextDouble()
            $last.io = 20 + 2 * $random.NextDouble() + ($t -ge 400 ? 20 : 0)
            @{ t = $t; config = $t -ge 400 ? 'v2' : 'v1'; io = $last.io; ms = $ms }
        }
        $first = ($rows | Find-CloudRootCause -Time t -Since 400 -Target ms -KnownLink @{ Cause = 'config'; Effect = 'io' })[0]
        $first.Column | Should -Be config
        $first.Via | Should -Be io
    }
}

Describe 'A history with a time for each row' {
    It 'keeps the benchmarks of a build apart' {
        $random = [random]::new(1)
        $rows = foreach ($build in 0..59) {
            foreach ($i in 0..2) {
                $ms = 100 + $random.NextDouble() + ($i -eq 1 -and $build -ge 30 ? 10 : 0)
                [pscustomobject]@{ at = ([datetime]'2026-01-01').AddHours(7 * $build).AddSeconds($i); commit = "c${build}x"; benchmark = "B$i"; ms = $ms }
            }
        }
        $steps = $rows | Compare-CloudRun -Time at -Label commit | Where-Object Verdict -In Higher, Lower
        "$($steps.Group) $($steps.Label)" | Should -Be 'B1 c30x'
    }
}
