BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $log = Join-Path $root examples/incident.csv
    $incident = @{ Time = 'Time'; Since = '09:40'; Target = 'Latency' }
    $results = Find-CloudRootCause -Path $log @incident
}

Describe 'Find-CloudRootCause' {
    It 'ranks the root first, with typed values' {
        $results[0].Column | Should -BeLike '*backup*'
        $results[0].Via | Should -BeLike '*Queue Length'
        $results[0].Onset | Should -Be ([datetime]::new(2026, 3, 2, 9, 40, 30))
        $results[0].After | Should -BeGreaterThan (2 * $results[0].Before)
        $results.ForEach('Rank') | Should -Be (1..$results.Count)
    }

    It 'takes rows from the pipeline, and a date object' {
        $since = [datetime]::new(2026, 3, 2, 9, 40, 0, [DateTimeKind]::Local)
        (Import-Csv $log | Find-CloudRootCause Latency -Time Time -Since $since).Summary | Should -Be $results.Summary
    }

    It 'gives nothing and says so when nothing changed' {
        Find-CloudRootCause -Path $log -Time Time -Since 09:00 -Until 09:30 -WarningVariable said | Should -BeNullOrEmpty
        "$said" | Should -BeLike 'Nothing changed*'
    }

    It 'then names its three likeliest suspects, and -All' {
        $quiet = @{ Path = $log; Time = 'Time'; Since = '09:00'; Until = '09:30' }
        Find-CloudRootCause @quiet -WarningVariable said
        $named = [regex]::Matches("$said", "'(.+?)'").ForEach({ $_.Groups[1].Value })

        "$said" | Should -BeLike '*-All*'
        $named | Should -HaveCount 3
        $named[0] | Should -Be (Find-CloudRootCause @quiet -All)[0].Column
    }

    It 'refuses a time outside the log, and gives its span' {
        { Find-CloudRootCause -Path $log -Time Time -Since 13:00 } |
            Should -Throw -ErrorId 'InvalidOption,*' -ExpectedMessage '*08:00:00 to 2026-03-02 09:59:45*'
    }

    It 'compares with a baseline file from another zone' {
        $lines = Get-Content $log
        Set-Content $TestDrive/good.csv (, $lines[0].Replace('(UTC)(0)', '(CET)(-60)') + $lines[1..300])
        Set-Content $TestDrive/calm.csv $lines[, 0 + 301..400]
        Set-Content $TestDrive/bad.csv $lines[, 0 + 410..480]
        $compared = @{ Time = 'Time'; Target = 'Latency'; Baseline = "$TestDrive/good.csv" }

        Find-CloudRootCause -Path $TestDrive/calm.csv @compared | Should -BeNullOrEmpty
        (Find-CloudRootCause -Path $TestDrive/bad.csv @compared)[0].Column | Should -BeLike '*backup*'
    }

    It 'finds a missing baseline before it reads any row' {
        { & { throw 'read' } | Find-CloudRootCause -Time Time -Baseline $TestDrive/*.none } | Should -Throw -ErrorId 'FileNotFound,*'
    }

    It 'leaves out columns, which a map may still name' {
        $map = @{ Cause = 'IO Write MB/sec'; Effect = 'Queue Length' }
        $left = Find-CloudRootCause -Path $log @incident -ExcludeColumn *backup* -KnownLink $map
        $left[0].Column | Should -BeLike '*Queue Length'
    }

    It 'keeps its charts through CLIXML' {
        $results | Export-Clixml $TestDrive/r.xml
        Get-Report (Import-Clixml $TestDrive/r.xml) html | Should -Be (Get-Report $results html)
    }

    It 'keeps all but its charts through JSON, and is refused after CSV' {
        $back = $results | ConvertTo-Json -WarningAction Stop | ConvertFrom-Json
        Get-Report $back mmd | Should -Be (Get-Report $results mmd)
        Get-Report $back html | Should -BeLike '*no charts*How it spread*'
        { Get-Report ($results | ConvertTo-Csv | ConvertFrom-Csv) html } | Should -Throw -ErrorId 'NotAResult,*'
    }

    It 'is not reported together with relations' {
        $pair = Invoke-CloudInference -Path $server load latency
        { Get-Report ($results + $pair) html } | Should -Throw -ErrorId 'InvalidOption,*'
    }
}
