BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $result = Invoke-CloudInference -Path $server load latency
}

Describe 'Export-CloudReport' {
    It 'writes <Extension>' -ForEach @(
        @{ Extension = 'html'; Text = '<!DOCTYPE html>*load drives latency*<svg*' }
        @{ Extension = 'svg'; Text = '<svg*If load drives latency*' }
        @{ Extension = 'dot'; Text = 'digraph*n0 -> n1*' }
        @{ Extension = 'mmd'; Text = 'flowchart*n0 --> n1*' }
    ) {
        $file = $result | Export-CloudReport "TestDrive:/a[1].$Extension" -PassThru
        [IO.File]::ReadAllText($file.FullName) | Should -BeLike $Text
    }

    It 'writes the same page in any culture' {
        $result | Export-CloudReport $TestDrive/plain.html
        Use-Culture de-DE { $result | Export-CloudReport $TestDrive/german.html }
        (Get-FileHash $TestDrive/german.html).Hash | Should -Be (Get-FileHash $TestDrive/plain.html).Hash
    }

    It 'writes nothing with -WhatIf' {
        $result | Export-CloudReport $TestDrive/whatif.html -WhatIf -PassThru | Should -BeNullOrEmpty
        "$TestDrive/whatif.html" | Should -Not -Exist
    }

    It 'fails with <Id> and keeps the old file' -ForEach @(
        @{ Id = 'FileExists'; Run = { $result | Export-CloudReport $TestDrive/old.html -NoClobber } }
        @{ Id = 'NotAResult'; Run = { $result | ConvertTo-Csv | ConvertFrom-Csv | Export-CloudReport $TestDrive/old.html } }
        @{ Id = 'NoResults'; Run = { @() | Export-CloudReport $TestDrive/old.html } }
        @{ Id = 'UnknownFormat'; Run = { $result | Export-CloudReport $TestDrive/old.pdf } }
        @{ Id = 'WriteFailed'; Run = { $result | Export-CloudReport $TestDrive/absent/old.html } }
    ) {
        Set-Content $TestDrive/old.html old
        $Run | Should -Throw -ErrorId "$Id,*"
        Get-Content $TestDrive/old.html | Should -Be old
    }

    It 'keeps the chart out of JSON and CSV, also after serialisation' {
        $result | Export-Clixml $TestDrive/result.xml
        foreach ($item in $result, (Import-Clixml $TestDrive/result.xml)) {
            ($item | ConvertTo-Json).Length, "$($item | ConvertTo-Csv)".Length | Should -BeLessThan 3000
        }
    }

    It 'warns of a graph that Mermaid would refuse, and still writes it' {
        $link = $result | ConvertTo-Json | ConvertFrom-Json
        $links = 1..501 | ForEach-Object { $link.X = "c$_"; $link.PSObject.Copy() }
        $links | Select-Object -First 500 | Export-CloudReport $TestDrive/full.mmd -WarningVariable none
        $links | Export-CloudReport $TestDrive/over.mmd -WarningVariable warning
        $none | Should -BeNullOrEmpty
        $warning | Should -BeLike '*501 edges*500*.dot*'
        "$TestDrive/over.mmd" | Should -Exist
    }

    It 'reads what release 0.1.0 stored' {
        Import-Clixml $root/tests/data/stored/result.clixml | Export-CloudReport $TestDrive/clixml.html
        Get-Content $root/tests/data/stored/result.json | ConvertFrom-Json | Export-CloudReport $TestDrive/json.html
        Get-Content $TestDrive/clixml.html -Raw | Should -BeLike '*load drives latency*Resamples*Warning*<svg*Extra bits*'
        Get-Content $TestDrive/json.html -Raw | Should -BeLike '*load drives latency*Resamples*Warning*Extra bits*'
    }
}

Describe 'The report of a target' {
    BeforeAll {
        $example = "$root/examples/Find-LatencyCause.ps1"
        $found = & $example
        $found | Export-CloudReport $TestDrive/live.html
        $page = Get-Content $TestDrive/live.html -Raw
    }

    It 'has the chain and the counters over time' {
        $page | Should -BeLike '*>lag 2<*Over time*>Web Service\Requests/sec<*2026-03-02 08:00:00*<details>*'
    }

    It 'is the same after <Trip>' -ForEach @(
        @{ Trip = 'Export-Clixml'; Run = { $found | Export-Clixml $TestDrive/r.xml; Import-Clixml $TestDrive/r.xml } }
        @{ Trip = 'a job'; Run = { Start-Job { & $using:example } | Receive-Job -Wait -AutoRemoveJob } }
    ) {
        & $Run | Export-CloudReport $TestDrive/back.html
        Get-Content $TestDrive/back.html -Raw | Should -BeExactly $page
    }

    It 'leaves no column floating after JSON' {
        $found | ConvertTo-Json -Depth 3 | ConvertFrom-Json | Export-CloudReport $TestDrive/json.mmd
        Get-Content $TestDrive/json.mmd | Select-Object -Last 2 | ForEach-Object Trim |
            Should -Be 'n0 -->|lag 1| n1', 'n2 -->|maybe indirect| n0'
    }
}
