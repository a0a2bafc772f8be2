BeforeAll {
    . $PSScriptRoot/Setup.ps1

    function Copy-Result([object[]] $Result, [string] $Form) {
        switch ($Form) {
            'CLIXML' { $Result | Export-Clixml $TestDrive/copy.xml; Import-Clixml $TestDrive/copy.xml }
            'JSON' { $Result | ConvertTo-Json -WarningAction Stop | ConvertFrom-Json }
            'hashtables' { $Result | ConvertTo-Json -WarningAction Stop | ConvertFrom-Json -AsHashtable }
        }
    }

    function Get-Line([object[]] $Result) { ($Result | Out-String -Width 80 -Stream).TrimEnd() -ne '' }

    function Get-Sentence([object[]] $Result) { (Get-Line $Result) -join ' ' -replace ' +', ' ' }

    $baseline = "$root/examples/load-test-baseline.csv"
    $healthy = Compare-CloudRun -Path $root/examples/load-test.csv -Baseline $baseline -MinimumChange 10%
    $broken = Import-Csv $root/examples/load-test.csv | Select-Object timeStamp, label, @{ n = 'elapsed'; e = { 2 * $_.elapsed } } |
        Compare-CloudRun -Baseline $baseline -MinimumChange 10%
    $incident = Compare-CloudRun -Path $root/examples/incident.csv -Time Time -Since 09:40

    'Method,Mean', 'Parse,100', 'Render,200' | Set-Content $TestDrive/old.csv
    'Method,Mean', 'Parse,150', 'Render,201' | Set-Content $TestDrive/new.csv
    $summary = Compare-CloudRun -Path $TestDrive/new.csv -Baseline $TestDrive/old.csv -MinimumChange 10%
    $all = $broken + $incident + $summary
}

Describe 'The table of comparisons' {
    It 'has one line for each result of a load test' {
        Get-Line $healthy | Should -HaveCount ($healthy.Count + 2)
    }

    It 'names what it measured in words' {
        $labels = (Get-Line $healthy).Substring(0, 30).Trim()
        'elapsed', 'cart: elapsed P90', 'success = False', 'rate of rows', 'longest pause' | Should -BeIn $labels
    }

    It 'says why a result is missing' {
        Get-Sentence $broken[0] | Should -BeLike '* success is in the baseline, Missing but not in the run.'
    }

    It 'has no interval for one row a side' {
        Get-Sentence $summary[0] | Should -BeLike '* Parse: Mean 100 150 +50% Higher'
    }
}

Describe 'The list of a comparison' {
    It 'has the summary, the verdict, the numbers and the warnings' {
        Get-Sentence ($summary[0] | Format-List) |
            Should -BeLike "Summary : $($summary[0].Summary)*IsWorse : True Before : 100 After : 150 Change : +50, or +50%*Warnings : One row*"
    }

    It 'has no numbers that were not measured' {
        Get-Line ($broken[0] | Format-List) | Should -Not -Match '^(Before|After|Change)'
    }
}

Describe 'The views of comparisons' {
    It 'let no name steer the terminal, and lose none of it, in <_>' -ForEach 'Format-Table', 'Format-List' {
        $name = "a`e[2Jb`u{202E}" + ('#' * 90)
        $result = 1..40 | ForEach-Object { @{ t = $_; $name = $_ -gt 20 ? 9 : 1 } } | Compare-CloudRun -Time t -Since 21 |
            Where-Object Statistic -EQ Median
        $text = (Get-Line ($result | & $_)) -join ''
        $text | Should -Not -Match '\u202E|\e\[2J'
        ($text -replace '[^#]').Length | Should -Be ($_ -eq 'Format-Table' ? 90 : 180)
    }

    It 'are the same under ConstrainedLanguage' {
        $state = [initialsessionstate]::CreateDefault2()
        $state.ImportPSModule("$root/Cloud.psd1")
        $shell = [powershell]::Create($state)
        try {
            $shell.Runspace.SessionStateProxy.LanguageMode = 'ConstrainedLanguage'
            $script = '$args[0] | Out-String -Width 80; $args[0] | Format-List | Out-String -Width 80'
            $table, $list = $shell.AddScript($script).AddArgument($all).Invoke()
            $table | Should -BeExactly ($all | Out-String -Width 80)
            $list | Should -BeExactly ($all | Format-List | Out-String -Width 80)
        }
        finally {
            $shell.Dispose()
        }
    }
}

Describe 'Stored comparisons' {
    It 'look the same after <_>' -ForEach @('CLIXML') {
        $copies = Copy-Result $all $_
        Get-Line $copies | Should -BeExactly (Get-Line $all)
        Get-Line ($copies | Format-List) | Should -BeExactly (Get-Line ($all | Format-List))
    }

    It 'keep their verdicts, onsets and report after <_>' -ForEach 'CLIXML', 'JSON', 'hashtables' {
        $copies = Copy-Result $all $_
        $copies.IsWorse | Should -Be $all.IsWorse
        $copies.Onset | Should -Be $all.Onset
        Get-Report $copies | Should -BeExactly (Get-Report $all)
    }
}

Describe 'Export-CloudReport with comparisons' {
    It 'says in <_> what fails, or that nothing does' -ForEach 'html', 'svg' {
        Get-Report $broken $_ | Should -BeLike '*comparisons fail: success is missing; elapsed rose*'
        Get-Report $healthy $_ | Should -BeLike '*Nothing got worse in *'
    }

    It 'makes no graph of them' {
        { Get-Report $healthy dot } | Should -Throw -ErrorId 'InvalidOption,*'
    }
}
