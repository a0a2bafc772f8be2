BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $result = Invoke-CloudInference -Path $server load latency
}

Describe 'Export-CloudReport' {
    It 'replaces an earlier .<Extension> report with an empty one under -AllowEmpty' -ForEach @(
        @{ Extension = 'html'; Text = '<!DOCTYPE html>*<h1>No results</h1>*' }
        @{ Extension = 'svg'; Text = '<svg*gave no results*' }
        @{ Extension = 'dot'; Text = 'digraph*' }
        @{ Extension = 'mmd'; Text = '*flowchart*' }
    ) {
        Set-Content $TestDrive/nightly.$Extension 'yesterday'
        @() | Export-CloudReport $TestDrive/nightly.$Extension -AllowEmpty
        Get-Content $TestDrive/nightly.$Extension -Raw | Should -BeLike $Text
    }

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

    It 'finds <Id> for <Path> before any row is sent' -ForEach @(
        @{ Id = 'WriteFailed'; Path = 'absent/new.html' }
        @{ Id = 'WriteFailed'; Path = 'folder.html' }
        @{ Id = 'FileExists'; Path = 'old.html' }
        @{ Id = 'UnknownFormat'; Path = 'new.pdf' }
    ) {
        Set-Content $TestDrive/old.html old
        $null = New-Item $TestDrive/folder.html -ItemType Directory -Force
        $rows = { throw 'The rows were asked for.' }
        { & $rows | Find-CloudRelation | Export-CloudReport $TestDrive/$Path -NoClobber } |
            Should -Throw -ErrorId "$Id,*"
    }

    It 'takes the escaped names that tab completion writes' {
        $folder = [IO.Directory]::CreateDirectory("$TestDrive/out[1]").FullName
        $result | Export-CloudReport 'TestDrive:/out`[1`]/b`[2`].dot'
        Push-Location -LiteralPath $folder
        try { $result | Export-CloudReport './c`[3`].dot' } finally { Pop-Location }
        (Get-ChildItem -LiteralPath $folder).Name | Should -Be 'b[2].dot', 'c[3].dot'
    }

    It 'takes -<_> exactly as typed' -ForEach 'LiteralPath', 'PSPath', 'LP' {
        $name = 'd`[1`]' + "$_.dot"
        $path = @{ $_ = "$TestDrive/$name" }
        ($result | Export-CloudReport @path -PassThru).Name | Should -Be $name
    }

    It 'takes a wildcard for the one file that it matches' {
        { $result | Export-CloudReport "$TestDrive/wild*.dot" } | Should -Throw -ErrorId 'FileNotFound,*'
        Set-Content $TestDrive/wild1.dot old
        ($result | Export-CloudReport "$TestDrive/wild*.dot" -PassThru).Name | Should -Be wild1.dot
        Set-Content $TestDrive/wild2.dot old
        { $result | Export-CloudReport "$TestDrive/wild?.dot" } | Should -Throw -ErrorId 'InvalidOption,*'
        Get-Content $TestDrive/wild2.dot | Should -Be old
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
}

Describe 'Several results as JSON at the default depth' {
    BeforeAll {
        $results = Invoke-CloudInference -Path $root/examples/hosts/*.csv cpu latency -GroupBy host -Bootstrap 2
    }

    It 'make the same page as at full depth, but for the families and the last digit of the bits' {
        $details = '<small>.*?</small>|width:[\d.]+%|>\+[\d,.]+<'
        $page = Get-Report ($results | ConvertTo-Json | ConvertFrom-Json)
        $full = Get-Report ($results | ConvertTo-Json -Depth 3 | ConvertFrom-Json)
        $page | Should -BeLike '*Extra bits*'
        $page -replace $details | Should -BeExactly ($full -replace $details)
    }

    It 'keep their totals in any culture' {
        $back = Use-Culture de-DE {
            $results | ConvertTo-Json | ConvertFrom-Json | Assert-CloudRelation -Expect $results.Verdict -PassThru
        }
        $back.Codelengths.Model | Should -Be $results.Codelengths.Model
        $back.Codelengths.Bits | Should -Be ($results.Codelengths.Bits | ForEach-Object { [math]::Round($_, 2) })
    }

    It 'can be tested' {
        $back = $results | ConvertTo-Json | ConvertFrom-Json -AsHashtable
        $back | Test-CloudRelation -Expect $results.Verdict | Should -BeTrue
        $back | Test-CloudRelation -Expect Independent | Should -BeFalse
    }

    It 'are refused where the lists have become text' {
        { Get-Report (@{ all = $results } | ConvertTo-Json | ConvertFrom-Json).all } |
            Should -Throw -ErrorId 'NotAResult,*'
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

    It 'is the same after Export-Clixml' {
        $found | Export-Clixml $TestDrive/r.xml
        Import-Clixml $TestDrive/r.xml | Export-CloudReport $TestDrive/back.html
        Get-Content $TestDrive/back.html -Raw | Should -BeExactly $page
    }

    It 'leaves no column floating after JSON' {
        $found | ConvertTo-Json | ConvertFrom-Json | Export-CloudReport $TestDrive/json.mmd
        Get-Content $TestDrive/json.mmd | Select-Object -Last 2 | ForEach-Object Trim |
            Should -Be 'n0 -->|lag 1| n1', 'n2 -->|maybe indirect| n0'
    }
}

Describe 'Export-CloudReport, as administrators use it' {
    It 'replaces a read-only file only with -Force' {
        $result = Invoke-CloudInference -Path $server load latency
        $file = New-Item $TestDrive/locked.dot -Value old
        $file.IsReadOnly = $true

        { $result | Export-CloudReport $file } | Should -Throw '*-Force*' -ErrorId 'WriteFailed,*'
        { $result | Export-CloudReport $file -Force -NoClobber } | Should -Throw -ErrorId 'FileExists,*'
        $result | Export-CloudReport $file -Force

        Get-Content $file -Raw | Should -Match latency
        (Get-Item $file).IsReadOnly | Should -BeTrue
    }

    It 'gives <Kind> ticks that differ' -ForEach @(
        @{ Kind = 'large numbers'; X = { 8e9 + 100 * $_.load }; Tick = '^80000\d{5}$' }
        @{ Kind = 'dates'; X = { ([datetime]'2026-01-01').AddDays($_.load) }; Tick = '^2026-\d\d-\d\d$' }
    ) {
        Import-Csv $server | Invoke-CloudInference $X latency | Export-CloudReport $TestDrive/ticks.svg

        $texts = ([xml](Get-Content $TestDrive/ticks.svg -Raw)).GetElementsByTagName('text').InnerText
        @($texts -match $Tick | Select-Object -Unique).Count | Should -BeGreaterThan 1
    }
}
