BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $requests = Join-Path $root 'examples/requests.csv'
    $doubts = Join-Path $root 'tests/data/doubts'
}

Describe 'Measure-CloudEffect' {
    It 'gives the same result from a file and from the pipeline' {
        $fromFile = Measure-CloudEffect -Path $requests -X deploy -Y elapsed -Given rps, label
        $piped = Import-Csv $requests | Measure-CloudEffect deploy elapsed -Given rps, label
        $piped | ConvertTo-Json | Should -BeExactly ($fromFile | ConvertTo-Json)
        $fromFile.Verdict | Should -Be Higher
        $fromFile.RelativeChange | Should -BeGreaterThan 0.11
        $fromFile.RelativeChange | Should -BeLessThan 0.19
        $fromFile.UnadjustedChange | Should -BeLessThan 0
    }

    It 'takes two arrays, and a script block' {
        $rows = Import-Csv $requests
        $fromArrays = Measure-CloudEffect -XValue $rows.deploy -YValue $rows.elapsed
        ($rows | Measure-CloudEffect -X { $_.deploy -eq '1' } -Y elapsed).Change | Should -Be $fromArrays.Change
    }

    It 'writes each warning once, and keeps it on the result' {
        $result = Measure-CloudEffect -Path $doubts/rare-timeouts.csv x y -WarningVariable warnings
        $warnings | Should -HaveCount 1
        $result.Warnings | Should -BeLike '*-Statistic Median*'
    }

    It 'reads -From in any culture, and -MinimumChange as a percentage' {
        $result = Use-Culture de-DE { Measure-CloudEffect -Path $requests rps elapsed -From 20.5 -To '21.5' -MinimumChange 20% }
        $result.From, $result.To | Should -Be 20.5, 21.5
        $result.Verdict | Should -Be Same
    }

    It 'reads a bare 2.4s as seconds, not as an Int16' {
        $waits = 1..30 | ForEach-Object { "$($_ * 100) ms" }
        (Measure-CloudEffect -XValue $waits -YValue (1..30) -From 0.7s -To 2.4s).To | Should -Be 2400
    }

    It 'warns of numbers in a file that may be grouped by dots' {
        'x,y', '0,486', '0,839', '1,1.250', '1,1.147' + @('0,512', '1,1.086') * 5 | Set-Content $TestDrive/dots.csv
        (Measure-CloudEffect -Path $TestDrive/dots.csv x y).Warnings -like '*-Culture de-DE*' | Should -HaveCount 1
    }

    It 'advises -Frequency for a table of counts, and uses it' {
        { Measure-CloudEffect -Path $doubts/ab-counts.csv arm kept } | Should -Throw '*-Frequency*' -ErrorId 'TooFewRows,*'
        $result = Measure-CloudEffect -Path $doubts/ab-counts.csv arm kept -Frequency n
        $result.Statistic, "$($result.Verdict)" | Should -Be Share, Lower
    }

    It 'reports a group that fails, and measures the others' {
        $rows = @(Import-Csv $requests) + [pscustomobject]@{ deploy = 1; rps = 1; label = 'admin'; elapsed = 5; success = 'true' }
        $results = $rows | Measure-CloudEffect deploy elapsed -GroupBy label -ErrorVariable failures -ErrorAction SilentlyContinue
        $results.Group | Should -Be cart, home, search
        $failures.FullyQualifiedErrorId | Should -BeLike 'TooFewRows,*'
    }

    It 'refuses <Options> as <Id>' -ForEach @(
        @{ Options = @{ Statistic = 'Mode' }; Id = 'InvalidOption' }
        @{ Options = @{ MinimumChange = '10' }; Id = 'InvalidOption' }
        @{ Options = @{ Step = '10s' }; Id = 'InvalidOption' }
        @{ Options = @{ Given = 'deploy' }; Id = 'SameColumn' }
        @{ Options = @{ Run = 'host' }; Id = 'ColumnNotFound' }
    ) {
        { Measure-CloudEffect -Path $requests deploy elapsed @Options } | Should -Throw -ErrorId "$Id,*"
    }

    It 'draws its curve after a trip through CLIXML' {
        $result = Measure-CloudEffect -Path $requests rps elapsed
        $result | Export-CloudReport $TestDrive/live.svg
        $result | Export-Clixml $TestDrive/effect.xml
        Import-Clixml $TestDrive/effect.xml | Export-CloudReport $TestDrive/stored.svg
        Get-Content $TestDrive/stored.svg -Raw | Should -BeExactly (Get-Content $TestDrive/live.svg -Raw)
    }
}
