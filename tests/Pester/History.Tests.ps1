BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $history = @{ Path = "$root/examples/history.csv"; Time = 'build'; Label = 'commit'; MinimumChange = '5%' }
    $results = Compare-CloudRun @history

    function Get-Picture($Results) {
        $path = Join-Path $TestDrive "$(New-Guid).svg"
        $Results | Export-CloudReport $path
        Get-Content $path -Raw
    }
}

Describe 'The newest build of a history' {
    It 'draws a warning only if it is far off: <Factor>' -ForEach @(@{ Factor = 1.2; Count = 1 }, @{ Factor = 1.01; Count = 0 }) {
        $random = [random]::new(1)
        $rows = 1..100 | ForEach-Object { [pscustomobject]@{ build = $_; ms = (100 + $random.NextDouble()) * ($_ -eq 100 ? $Factor : 1) } }
        $rows | Assert-CloudNoChange -Time build -MinimumChange 5% -ErrorAction Stop -WarningVariable said
        @($said -like "The newest value of 'ms'*-Since.").Count | Should -Be $Count
    }
}

Describe 'Compare-CloudRun on a history' {
    It 'gives each step with its build and commit' {
        $steps = $results | Where-Object Column -EQ parse_ms
        $steps.Onset | Should -Be 45, 88
        $steps.Label | Should -Be (Import-Csv $history.Path)[44, 87].commit
        $steps | Out-String -Width 80 | Should -Match "parse_ms at 45 \($($steps[0].Label)\)"
    }

    It 'has a result for each metric without a step' {
        ($results | Where-Object Verdict -EQ Same).Column | Should -Be startup_ms, render_ms
    }

    It 'draws the history, also after CLIXML' {
        $results | Export-Clixml $TestDrive/history.xml
        Get-Picture $results | Should -Match 'two ends of a step'
        Get-Picture (Import-Clixml $TestDrive/history.xml) | Should -BeExactly (Get-Picture $results)
    }

    It 'reports results that were kept as JSON' {
        Get-Picture ($results | ConvertTo-Json | ConvertFrom-Json) | Should -Match $results[0].Label
    }

    It 'keeps a label as text' {
        $rows = 1..40 | ForEach-Object { [pscustomobject]@{ build = $_; commit = "<b>$_`e[2J"; ms = $_ -lt 20 ? 5 : 9 } }
        $step = $rows | Compare-CloudRun -Time build -Label commit
        $step.Label | Should -BeExactly "<b>20`e[2J"
        $step.Summary | Should -Not -Match "`e"
        Get-Picture $step | Should -Not -Match "<b>|`e"
    }

    It 'refuses <Name>' -ForEach @(
        @{ Name = '-Label with -Since'; Options = @{ Label = 'commit'; Since = 50 }; Id = 'InvalidOption' }
        @{ Name = '-Given'; Options = @{ Given = 'render_ms' }; Id = 'InvalidOption' }
        @{ Name = 'an unknown label'; Options = @{ Label = 'sha' }; Id = 'ColumnNotFound' }
        @{ Name = 'five builds'; Options = @{ Until = 5 }; Id = 'TooFewRows' }
    ) {
        { Compare-CloudRun -Path $history.Path -Time build @Options } | Should -Throw -ErrorId "$Id,*"
    }
}

Describe 'Assert-CloudNoChange on a history' {
    It 'fails on a step, and names its commit' {
        $failure = { Assert-CloudNoChange @history -Worse Higher } | Should -Throw -ErrorId 'UnexpectedChange,*' -PassThru
        $failure.TargetObject.Label | Should -Be $results[0].Label
    }

    It 'passes a drift and an outlier' {
        Assert-CloudNoChange @history -ExcludeColumn parse_ms | Should -BeNullOrEmpty
    }

    It 'fails on an incident' {
        { Assert-CloudNoChange -Path $root/examples/incident.csv -Time Time } | Should -Throw -ErrorId 'UnexpectedChange,*'
    }
}
