BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $twoSizes = @{ Setting = @{ size = 10, 12 }; Y = 'cost' }
    $costsItsSize = { param($size) @{ cost = $size } }
}

Describe 'An experiment' {
    It 'stops after seven rounds that agree' {
        $result = Invoke-CloudExperiment @twoSizes -ScriptBlock $costsItsSize
        $result.Summary | Should -Be 'cost rises by 2 (2 to 2), or 20%, as size goes from 10 to 12. 7 rounds.'
        $result.X, $result.From, $result.To, $result.Before, $result.After, $result.Verdict, $result.RowCount |
            Should -Be 'size', 10, 12, 10, 12, 'Higher', 14
    }

    It 'has a result for each measure and each other value of each setting' {
        $results = Invoke-CloudExperiment ([ordered]@{ b = 'x', 'y'; a = 1024, 1025, 0; fixed = 5 }) -Y p, q {
            param($a, $b, $fixed)
            'a stray line'
            [pscustomobject]@{ p = $a + $fixed; q = [timespan]::FromSeconds($b -eq 'y' ? 1 : 3) }
        }
        $results | ForEach-Object { "$($_.Column) $($_.X) $($_.To) $($_.Change) $($_.Verdict)" } | Should -Be @(
            'p b y 0 Same', 'p a 1025 1 Higher', 'p a 0 -1024 Lower', 'q b y -2 Lower', 'q a 1025 0 Same', 'q a 0 0 Same'
        )
        $results | Out-String | Should -Match 'p, a 1024 to 1025'
    }

    It 'calls a change under the minimum the same' {
        (Invoke-CloudExperiment @twoSizes -ScriptBlock $costsItsSize -MinimumChange 25%).Verdict | Should -Be Same
    }

    It 'does not call a setting the same if <Case>' -ForEach @(
        @{ Case = 'its effects cancel out'; Trial = { param($a, $b) @{ y = 20 + 80 * ($a -bxor $b) } } }
        @{ Case = 'large values swamp its effect'; Trial = { param($a, $b) @{ y = 10 + 10000 * $b + 90 * $a } } }
    ) {
        $result = (Invoke-CloudExperiment @{ a = 0, 1; b = 0, 1 } $Trial -Y y -MinimumChange 5%)[0]
        $result.Verdict | Should -Be Unclear
        $result.Warnings[0] | Should -BeLike '*a may depend on the other settings: with a = 1, b = 0, y rises by ?0.'
    }

    It 'waits for a rare failure' {
        $count = 0
        $result = Invoke-CloudExperiment @{ a = 0, 1 } { param($a) @{ failed = [int]($a -and ++$count % 10 -eq 0) } } -Y failed
        $result.Verdict, $result.Rounds | Should -Be Unclear, 30
        "$($result.Warnings)" | Should -BeLike '*On average, failed rises*In 27 of 30 rounds*'
    }

    It 'measures the time unless told otherwise' {
        $result = Invoke-CloudExperiment @{ x = 1, 2 } { param($x) } -MaxRounds 2
        $result.Column | Should -Be Seconds
        $result.Before | Should -BeGreaterThan 0
    }

    It 'has no interval after too few rounds, and says so' {
        $result = Invoke-CloudExperiment @twoSizes -ScriptBlock $costsItsSize -MaxRounds 6
        $result.Verdict, $result.Low, $result.Change | Should -Be 'Unclear', $null, 2
        $result.Warnings | Should -BeLike '-MaxRounds ended*before round 7.'
    }

    It 'starts no trial after the timeout' {
        $count = 0
        $result = Invoke-CloudExperiment @{ x = 1, 2 } { param($x) $count++; Start-Sleep -Milliseconds 20 } -Timeout 10ms
        $count | Should -BeLessOrEqual 1
        $result.Verdict | Should -Be Missing
        $result.Warnings | Should -BeLike '-Timeout ended*'
    }

    It 'takes its order from the seed, and does not count the warm-up' {
        $orders = foreach ($seed in 1, 1, 2) {
            $order = ''
            $null = Invoke-CloudExperiment @{ x = 1, 2 } { param($x) $order += $x; @{ y = $order.Length -le 6 ? -$x : $x } } -Y y -WarmUp 3 -Seed $seed
            $order
        }
        $orders[0] | Should -Match '^(12|21){10}$'
        $orders[1] | Should -Be $orders[0]
        $orders[2] | Should -Not -Be $orders[0]
    }

    It 'shows the estimate so far as progress' {
        $shell = [powershell]::Create().AddScript({
                param($Root)
                Import-Module $Root/Cloud.psd1
                Invoke-CloudExperiment @{ x = 1, 3 } { param($x) @{ y = $x } } -Y y
            }).AddArgument($root)
        try { $null = $shell.Invoke(); "$($shell.Streams.Progress.StatusDescription)" | Should -BeLike '*y differs by +2*6 rounds*' }
        finally { $shell.Dispose() }
    }

    It 'is reported, also after JSON' {
        $result = Invoke-CloudExperiment @{ mode = '<a>', 'b' } { param($mode) @{ y = $mode.Length } } -Y y
        foreach ($extension in 'html', 'svg', 'dot', 'mmd') {
            $result | Export-CloudReport $TestDrive/live.$extension
            $result | ConvertTo-Json | ConvertFrom-Json | Export-CloudReport $TestDrive/stored.$extension
            Get-Content $TestDrive/stored.$extension -Raw | Should -Be (Get-Content $TestDrive/live.$extension -Raw)
        }
        Get-Content $TestDrive/live.html -Raw | Should -Match 'y falls by 2 .* from &lt;a&gt; to b'
    }

    It 'is named by an undecided pair' {
        (Invoke-CloudInference -Path $root/examples/backups.csv level over_quota).NextStep | Should -BeLike '*Invoke-CloudExperiment*'
    }
}

Describe 'The blocks' {
    It 'run in order in the scope and on the thread of the caller' {
        $calls = @()
        $threads = @()
        $null = Invoke-CloudExperiment @{ x = 1, 2 } -MaxRounds 1 -WarmUp 0 -ScriptBlock {
            param($x)
            $calls += "run $shared"
            $threads += [Environment]::CurrentManagedThreadId
        } -BeforeEach { param($x) $shared = $x } -AfterEach { $calls += 'after' } -Cleanup { $calls += 'cleanup' }
        "$calls" | Should -Match '^run ([12]) after run (?!\1)[12] after cleanup$'
        $threads | Select-Object -Unique | Should -Be ([Environment]::CurrentManagedThreadId)
    }

    It 'leave the automatic variables of the caller alone' {
        function Test-Caller {
            'outer' | ForEach-Object {
                $null = Invoke-CloudExperiment @{ x = 1, 2 } { param($x) $seen = $_ } -MaxRounds 1 -Cleanup { }
                $seen, $_
            }
            $null = Invoke-CloudExperiment @{ x = 1, 2 } { param($x) } -MaxRounds 1 -Cleanup { }
            $args
        }
        Test-Caller one two | Should -Be outer, outer, one, two
    }

    It 'get the values themselves' {
        $seen = @()
        $null = Invoke-CloudExperiment @{ work = { 1 }, { 2 }; list = (1, 2), (3, 4, 5) } -MaxRounds 1 -WarmUp 0 {
            param([scriptblock] $work, [int[]] $list)
            $seen += "$(& $work):$($list.Count)"
        }
        $seen | Sort-Object | Should -Be '1:2', '1:3', '2:2', '2:3'
    }

    It 'do not run under -WhatIf' {
        $ran = $false
        Invoke-CloudExperiment @{ x = 1, 2 } { param($x) $ran = $true } -Cleanup { $ran = $true } -LogPath $TestDrive/no.csv -WhatIf
        $ran | Should -BeFalse
        "$TestDrive/no.csv" | Should -Not -Exist
    }

    It 'are refused before anything runs for <Problem>' -ForEach @(
        @{ Problem = 'settings are empty'; Setting = @{} }
        @{ Problem = 'has no values'; Setting = @{ x = @() } }
        @{ Problem = 'nothing to compare'; Setting = @{ x = 1 } }
        @{ Problem = 'both read'; Setting = @{ x = 1, '1' } }
        @{ Problem = "no parameter 'z'"; Setting = @{ x = 1, 2; z = 1, 2 } }
        @{ Problem = '65 combinations'; Setting = @{ x = 1..13; y = 1..5 } }
    ) {
        { Invoke-CloudExperiment $Setting { param($x, $y) throw 'ran' } -Cleanup { throw 'ran' } -WarningAction Stop } |
            Should -Throw -ErrorId 'InvalidOption,*' -ExpectedMessage "*$Problem*"
    }

    It 'stop the experiment if one <Fault>' -ForEach @(
        @{ Fault = 'throws'; Block = { throw 'boom' }; Message = 'failed: boom' }
        @{ Fault = 'names no command'; Block = { Get-NothingAtAll; @{ y = 1 } }; Message = 'Get-NothingAtAll' }
        @{ Fault = 'writes an error'; Block = { Write-Error oops -ErrorAction Continue; @{ y = 1 } }; Message = 'wrote an error: oops' }
        @{ Fault = 'returns nothing'; Block = { }; Message = "no object or hashtable with 'y'" }
        @{ Fault = 'breaks'; Block = { break }; Message = "no object or hashtable with 'y'" }
        @{ Fault = 'returns text'; Block = { @{ y = 'slow' } }; Message = "'slow' for 'y'" }
        @{ Fault = 'returns NaN'; Block = { @{ y = [double]::NaN } }; Message = 'no finite number' }
        @{ Fault = 'returns null'; Block = { @{ y = $null } }; Message = 'null for' }
        @{ Fault = 'returns two'; Block = { @{ y = 1 }; @{ y = 2 } }; Message = '2 objects' }
    ) {
        $calls = [Collections.Generic.List[string]]::new()
        $log = "$TestDrive/$Fault.csv"
        $trial = { param($x) $calls.Add("trial $x"); if ($x -eq 2 -and $calls.Count -gt 8) { & $Block } else { @{ y = $x } } }
        { Invoke-CloudExperiment @{ x = 1, 2 } $trial -Y y -LogPath $log -AfterEach { $calls.Add('after') } -Cleanup { $calls.Add('cleanup') } } |
            Should -Throw -ErrorId 'TrialFailed,*' -ExpectedMessage "*round 2, with x = 2.*$Message*"
        $calls[-3..-1] | Should -Be 'trial 2', 'after', 'cleanup'
        @(Import-Csv $log).Count | Should -Be (($calls -like 'trial*').Count - 3)
    }

    It 'draw a warning at once if a program in -<_> fails, and a count at the end' -ForEach 'ScriptBlock', 'BeforeEach', 'AfterEach' {
        $blocks = @{ ScriptBlock = { param($x) @{ y = 100 } } }
        $blocks[$_] = { param($x) $global:LASTEXITCODE = $x; @{ y = 100 } }
        $result = Invoke-CloudExperiment @{ x = 0, 3 } @blocks -Y y -WarningVariable said
        $global:LASTEXITCODE = 0
        $said[0] | Should -BeLike "A program in -$_ exited with code 3*warm-up round 1, with x = 3."
        $result.Warnings | Should -BeLike '*other than 0 in 7 trials with x = 3.'
    }

    It 'are not hidden by a preference of SilentlyContinue' {
        $ErrorActionPreference = 'SilentlyContinue'
        { Invoke-CloudExperiment @{ x = 1, 2 } { param($x) Get-Item $TestDrive/none } } | Should -Throw -ErrorId 'TrialFailed,*'
        $ErrorActionPreference | Should -Be SilentlyContinue
    }

    It 'keep their parameters apart from typed variables of the caller' {
        function Test-Threads([int[]] $Threads, [string] $Cache = 'off') {
            $settings = @{ Threads = $Threads; Cache = $false, $true }
            (Invoke-CloudExperiment $settings { param($Threads, $Cache) @{ y = ($Cache ? 40 : 80) / $Threads } } -Y y).Change
            "$Threads $Cache"
        }
        Test-Threads 1, 2 | Should -Be -30, -30, '1 2 off'
    }

    It 'keep the results if -Cleanup fails, and let it go on after an error' {
        $ErrorActionPreference = 'Stop'
        $cleanup = { Remove-Item $TestDrive/none; $wentOn = $true; throw 'stuck' }
        $result = Invoke-CloudExperiment @twoSizes -ScriptBlock $costsItsSize -Cleanup $cleanup -WarningVariable said
        $result.Verdict, $wentOn | Should -Be Higher, $true
        "$said" | Should -Be '-Cleanup failed, and did not finish: stuck'
    }

    It 'are cleaned up after a stop, and the log has the trials so far' {
        $waiting = [Threading.ManualResetEventSlim]::new()
        $shell = [powershell]::Create().AddScript({
                param($Root, $Folder, $Waiting)
                Import-Module $Root/Cloud.psd1
                $count = 0
                Invoke-CloudExperiment @{ x = 1, 2 } -WarmUp 0 -LogPath $Folder/stopped.csv -ScriptBlock {
                    param($x)
                    if (++$count -eq 4) { $Waiting.Set(); while ($true) { Start-Sleep -Milliseconds 10 } }
                } -Cleanup { Set-Content $Folder/cleaned.txt $count }
            }).AddArgument($root).AddArgument("$TestDrive").AddArgument($waiting)
        try {
            $running = $shell.BeginInvoke()
            $null = [Threading.WaitHandle]::WaitAny(@($waiting.WaitHandle, $running.AsyncWaitHandle))
            $shell.Stop()
            $shell.InvocationStateInfo.State | Should -Be Stopped
        }
        finally { $shell.Dispose() }
        Get-Content $TestDrive/cleaned.txt | Should -Be 4
        (Import-Csv $TestDrive/stopped.csv).Round | Should -Be 1, 1, 2
    }
}

Describe 'The log' {
    It 'is read by Measure-CloudEffect in any culture, and is continued' {
        $trial = { param($mode) @{ cost = ($mode -eq 'a,"b"' ? 1.5 : 4) + 0.01 * (Get-Random -Maximum 5) } }
        $run = { Invoke-CloudExperiment @{ mode = 'a,"b"', 'c' } $trial -Y cost -LogPath $TestDrive/log.csv }
        $null = Use-Culture de-DE $run
        $null = & $run
        $effect = Measure-CloudEffect -Path $TestDrive/log.csv -X mode -Y cost -From 'a,"b"'
        $effect.RowCount, [math]::Round($effect.Change, 1) | Should -Be 28, 2.5
    }

    It 'refuses a file with other columns, and leaves it whole' {
        Set-Content $TestDrive/other.csv 'a,b', '1,2'
        { Invoke-CloudExperiment @twoSizes -ScriptBlock { param($size) throw 'ran' } -LogPath $TestDrive/other.csv } | Should -Throw -ErrorId 'FileExists,*'
        Get-Content $TestDrive/other.csv | Should -Be 'a,b', '1,2'
    }

    It 'refuses a missing folder, and a setting that has the name of its own column' {
        { Invoke-CloudExperiment @twoSizes -ScriptBlock $costsItsSize -LogPath $TestDrive/none/log.csv } | Should -Throw -ErrorId 'WriteFailed,*'
        { Invoke-CloudExperiment @{ round = 1, 2 } { param($round) } -LogPath $TestDrive/r.csv } | Should -Throw -ErrorId 'InvalidOption,*'
    }
}
