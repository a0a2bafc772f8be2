BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $random = [Random]::new(1)
    $rows = foreach ($subject in 1..60) {
        $level = 10 * $random.NextDouble()
        $before = $random.NextDouble()
        foreach ($year in 2001..2012) {
            $x = $random.NextDouble()
            [pscustomobject]@{ clinic = "c$subject"; year = $year; x = $level + $x; y = $level + $before + $random.NextDouble() }
            $before = $x
        }
    }
    $path = Join-Path $TestDrive 'panel.csv'
    $rows | Sort-Object { $random.Next() } | Export-Csv $path
}

Describe 'A panel in shuffled rows' {
    It 'is found in a file, and its column is named' {
        $result = Invoke-CloudInference -Path $path -X x -Y y -Time year -WarningAction SilentlyContinue
        $result.Verdict | Should -Be 'XCausesY'
        $result.Lag | Should -Be 1
        $result.Warnings | Should -BeLike "*'clinic'*analysed together*"
    }

    It 'gives the same through the pipeline, and no warning once its column is given' {
        $found = Import-Csv $path | Invoke-CloudInference -X x -Y y -Time year -WarningAction SilentlyContinue
        $given = Invoke-CloudInference -Path $path -X x -Y y -Time year -Given clinic
        $given.Codelengths.Bits | Should -Be $found.Codelengths.Bits
        $given.Warnings | Should -BeNullOrEmpty
    }

    It 'is screened without its column' {
        $results = @(Find-CloudRelation -Path $path -Time year -All -WarningAction SilentlyContinue)
        $results | Should -HaveCount 1
        $results[0].Verdict | Should -Be 'XCausesY'
    }
}
