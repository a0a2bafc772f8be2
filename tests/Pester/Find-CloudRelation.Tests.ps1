BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $hosts = Join-Path $root 'examples/hosts/*.csv'
}

Describe 'Find-CloudRelation' {
    It 'gives the related pairs, and names what it skipped' {
        $results = Import-Csv $server | Find-CloudRelation -WarningVariable warned
        $results.Summary | Should -Be 'load drives latency.'
        "$warned" | Should -Be "Skipped 'request' (identifier)."
    }

    It 'takes wildcards, a target and -All' {
        $results = Find-CloudRelation -Path $server -Target LATENCY -Column 're*', 'l*', 't*' -ExcludeColumn request, temp* -All
        $results.X | Should -Be load, region
        $results.Y | Should -Be latency, latency
    }

    It 'fails with <Id>' -ForEach @(
        @{ Id = 'ColumnNotFound'; Options = @{ Column = 'lode', 'latency' } }
        @{ Id = 'TooFewColumns'; Options = @{ Column = 'lo*' } }
        @{ Id = 'IdentifierColumn'; Options = @{ Target = 'request' } }
        @{ Id = 'InvalidOption'; Options = @{ Method = 'Classic'; Given = 'region' } }
    ) {
        { Find-CloudRelation -Path $server @Options } | Should -Throw -ErrorId "$Id,*"
    }

    It 'warns of pooled hosts and of rows in time order' {
        $null = Find-CloudRelation -Path $hosts -Column cpu, disk -WarningVariable warned
        "$warned" | Should -BeLike "*-GroupBy 'host'*-Time*"
    }
}

Describe '-GroupBy' {
    It 'goes on past a bad group' {
        $rows = @(Import-Csv $server) + [pscustomobject]@{ region = 'arctic'; load = 1; latency = 2 }
        $results = $rows | Invoke-CloudInference load latency -GroupBy region -ErrorVariable failures -ErrorAction SilentlyContinue
        $results.Group | Should -Be east, north, west
        $failures.FullyQualifiedErrorId | Should -BeLike 'TooFewRows,*'
        $failures.TargetObject | Should -Be arctic
    }
}

Describe 'The worked examples' {
    It 'finds the cause of the latency spike' {
        $direct, $indirect = & $root/examples/Find-LatencyCause.ps1
        $direct.Summary | Should -BeLike '*Queue Length drives *Latency 1 step later.'
        $indirect.Summary | Should -BeLike '*Requests/sec drives *Latency only through *Queue Length.'
    }

    It 'merges one job for each host, into results that the other commands accept' {
        $results = & $root/examples/Merge-HostResults.ps1
        $results.Cause | Should -Be cpu, cpu, disk
        $results[0].Verdict -eq 'XCausesY' | Should -BeTrue
        $results | Test-CloudRelation -Expect XCausesY -MinimumConfidence 0.8 | Should -BeTrue
        $results[2] | Export-CloudReport $TestDrive/job.svg
        Get-Content $TestDrive/job.svg -Raw | Should -BeLike '*disk, 1 step earlier*'
    }

    It 'gives the same results under ForEach-Object -Parallel' {
        $serial = Find-CloudRelation -Path $server | Get-Bits
        $parallel = 1..4 | ForEach-Object -Parallel {
            Import-Module $using:root/Cloud.psd1
            Find-CloudRelation -Path $using:server -WarningAction Ignore
        }
        $parallel | Get-Bits | Should -Be (@($serial) * 4)
    }
}
