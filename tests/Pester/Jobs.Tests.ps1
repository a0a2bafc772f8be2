BeforeAll {
    . $PSScriptRoot/Setup.ps1

    $analyses = {
        param($Root)
        Import-Module $Root/Cloud.psd1
        $WarningPreference = 'SilentlyContinue'
        $examples = Join-Path $Root examples
        $results = [ordered]@{
            Pair       = Invoke-CloudInference -Path $examples/server.csv load latency
            Target     = & $examples/Find-LatencyCause.ps1
            Incident   = Find-CloudRootCause -Path $examples/incident.csv -Time Time -Since 09:40 -Target Latency
            Effect     = Measure-CloudEffect -Path $examples/requests.csv -X rps -Y elapsed -Given deploy
            Comparison = Compare-CloudRun -Path $examples/load-test.csv -Baseline $examples/load-test-baseline.csv
            History    = Compare-CloudRun -Path $examples/history.csv -Time build -Label commit
            Experiment = Invoke-CloudExperiment @{ x = 1, 2 } { param($x) @{ y = $x } } -Y y
        }

        # A job hands over one flat list, so each kind follows its name.
        foreach ($kind in $results.Keys) { $kind; $results[$kind] }
    }

    function Select-Kind([object[]] $Output, [string] $Kind) {
        foreach ($item in $Output) {
            if ($item -is [string]) { $current = $item } elseif ($current -eq $Kind) { $item }
        }
    }

    # Only a live incident leaves out the start that all its counter paths share.
    function Get-View([object[]] $Result) { ($Result | Out-String -Width 80).Replace('\\WEB01\', '') -replace '\s+', ' ' }

    $job = Start-Job $analyses -ArgumentList $root
    $live = & $analyses $root
    $returned = $job | Receive-Job -Wait -AutoRemoveJob
}

Describe 'Results that come from a job' {
    It 'keep their verdicts, their view and their report: <_>' -ForEach 'Pair', 'Target', 'Incident', 'Effect', 'Comparison', 'History', 'Experiment' {
        $expected = Select-Kind $live $_
        $actual = Select-Kind $returned $_

        $actual | Should -Not -BeNullOrEmpty
        -join $actual.Verdict | Should -Be (-join $expected.Verdict)
        Get-View $actual | Should -BeExactly (Get-View $expected)
        Get-Report $actual | Should -BeExactly (Get-Report $expected)
    }
}
