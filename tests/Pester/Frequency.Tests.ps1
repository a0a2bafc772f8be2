BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $short = Join-Path $root 'tests/data/doubts/ab-counts.csv'
    $counts = foreach ($site in 1..3) {
        foreach ($dose in 0..3) {
            foreach ($cured in 'yes', 'no') {
                $people = if ($cured -eq 'yes') { 10 + 30 * $dose + $site } else { 120 - 7 * $site - 20 * $dose }
                [pscustomobject]@{ site = "site $site"; dose = "dose $dose"; cured = $cured; people = $people }
            }
        }
    }
    $file = Join-Path $TestDrive 'counts.csv'
    $counts | Export-Csv $file

    function Expand-Row([Parameter(ValueFromPipeline)] [object] $Row) {
        process { @($Row | Select-Object site, dose, cured) * $Row.people }
    }

    function Get-Json([object[]] $Result) { $Result | ConvertTo-Json -Depth 5 }
}

Describe '-Frequency' {
    It 'equals repeating the rows in <Command> <Name>' -ForEach @(
        @{ Command = 'Invoke-CloudInference'; Name = 'alone'; Options = @{ X = 'dose'; Y = 'cured' } }
        @{ Command = 'Invoke-CloudInference'; Name = '-Given'; Options = @{ X = 'dose'; Y = 'cured'; Given = 'site' } }
        @{ Command = 'Invoke-CloudInference'; Name = '-GroupBy'; Options = @{ X = 'dose'; Y = 'cured'; GroupBy = 'site' } }
        @{ Command = 'Invoke-CloudInference'; Name = 'Classic'; Options = @{ X = 'dose'; Y = 'cured'; Method = 'Classic' } }
        @{ Command = 'Get-CloudCodelength'; Name = 'of one column'; Options = @{ X = 'dose' } }
        @{ Command = 'Find-CloudRelation'; Name = '-All'; Options = @{ All = $true } }
        @{ Command = 'Find-CloudRelation'; Name = 'Classic'; Options = @{ Method = 'Classic' } }
        @{ Command = 'Find-CloudRelation'; Name = '-GroupBy'; Options = @{ Target = 'cured'; GroupBy = 'site' } }
    ) {
        $expected = Get-Json ($counts | Expand-Row | & $Command @Options)
        $expected | Should -BeLike '*Bits*'
        Get-Json ($counts | & $Command @Options -Frequency people) | Should -BeExactly $expected
        Get-Json (& $Command -Path $file @Options -Frequency people) | Should -BeExactly $expected
    }

    It 'knows no group that never occurred, and no slip in a category that often did' {
        $rows = $counts + $counts + $counts + $counts + @(
            [pscustomobject]@{ site = 'closed'; dose = 'dose 1'; cured = 'no'; people = 0 }
            [pscustomobject]@{ site = 'site 1'; dose = 'dose 9'; cured = 'yes'; people = 80 }
        )
        $results = $rows | Invoke-CloudInference dose cured -GroupBy site -Frequency people -ErrorAction Stop
        Get-Json $results | Should -BeExactly (Get-Json ($rows | Expand-Row | Invoke-CloudInference dose cured -GroupBy site))
    }

    It 'warns in <Command> of a row without one' -ForEach @(
        @{ Command = 'Invoke-CloudInference'; Options = @{ X = 'dose'; Y = 'cured' } }
        @{ Command = 'Get-CloudCodelength'; Options = @{ X = 'dose' } }
        @{ Command = 'Find-CloudRelation'; Options = @{} }
    ) {
        $rows = $counts + [pscustomobject]@{ site = 'site 1'; dose = 'dose 1'; cured = 'no'; people = $null }
        $null = $rows | & $Command @Options -Frequency people -WarningVariable warnings
        @($warnings -like "Left out 1 row with no frequency in 'people'.") | Should -HaveCount 1
    }

    It 'ends the command at a bad value in one group' {
        $rows = $counts + [pscustomobject]@{ site = 'site 1'; dose = 'dose 1'; cured = 'no'; people = -4 }
        { $rows | Invoke-CloudInference dose cured -GroupBy site -Frequency people } |
            Should -Throw "Column 'people'*-4*" -ErrorId 'InvalidOption,*'
    }

    It 'is refused with -Time, and in a second role' {
        { Invoke-CloudInference -Path $file dose cured -Frequency people -Time site } | Should -Throw '*-Frequency or -Time*' -ErrorId 'InvalidOption,*'
        { Invoke-CloudInference -Path $file dose cured -Frequency people -GroupBy people } | Should -Throw -ErrorId 'SameColumn,*'
        { Find-CloudRelation -Path $file -Target people -Frequency people } | Should -Throw -ErrorId 'SameColumn,*'
    }

    It 'serves a check of rows, but not of finished results' {
        Test-CloudRelation -Path $file -X site -Y dose -Frequency people -Expect Independent | Should -BeTrue
        Test-CloudRelation -Path $file -X dose -Y cured -Frequency people -Expect Independent | Should -BeFalse
        $result = Invoke-CloudInference -Path $file dose cured -Frequency people
        { $result | Assert-CloudRelation -Expect Undecided -Frequency people } | Should -Throw '-Frequency has no effect*' -ErrorId 'InvalidOption,*'
    }

    It 'decides the type that -Verbose reports' {
        $rows = 1..5 | ForEach-Object { [pscustomobject]@{ size = $_ * 1.5; n = 20 } }
        "$($rows | Get-CloudCodelength size -Frequency n -Verbose 4>&1)" | Should -BeLike "*'size' is Discrete*"
    }
}

Describe 'A table of counts without -Frequency' {
    It 'gets a warning from a file, from the pipeline and in a screen' {
        $advice = "*add -Frequency 'people'."
        (Invoke-CloudInference -Path $file dose cured).Warnings -like $advice | Should -HaveCount 1
        ($counts | Invoke-CloudInference dose cured).Warnings -like $advice | Should -HaveCount 1
        $null = Find-CloudRelation -Path $file -WarningVariable warnings
        $warnings -like $advice | Should -HaveCount 1
    }

    It 'gets none when the numbers are what is analysed' {
        $null = Invoke-CloudInference -Path $file dose people -WarningVariable warnings
        $null = Find-CloudRelation -Path $file -Target people -WarningVariable +warnings
        $warnings -like '*-Frequency*' | Should -BeNullOrEmpty
    }

    It 'has the advice in its error when it is too short' {
        { Invoke-CloudInference -Path $short arm kept } | Should -Throw "*-Frequency 'n'." -ErrorId 'TooFewRows,*'
        { Import-Csv $short | Invoke-CloudInference arm kept } | Should -Throw "*-Frequency 'n'." -ErrorId 'TooFewRows,*'
        { Find-CloudRelation -Path $short } | Should -Throw "*-Frequency 'n'." -ErrorId 'TooFewColumns,*'
        { Invoke-CloudInference -Path $file dose cured -GroupBy site -ErrorAction Stop } |
            Should -Throw "Group 'site 1'*-Frequency 'people'." -ErrorId 'TooFewRows,*'
        (Invoke-CloudInference -Path $short arm kept -Frequency n).RowCount | Should -Be 90000
    }
}
