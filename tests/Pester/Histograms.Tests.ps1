BeforeAll {
    . $PSScriptRoot/Setup.ps1
    Push-Location $TestDrive

    # 60 readings, a minute apart, of a total that gains so much in a step. It is absent before the step From.
    function Get-Total([string] $Name, [hashtable] $Labels, [double] $Rise, [int] $From = 0) {
        $total = 0
        $values = foreach ($step in $From..59) {
            $total += $Rise * (100 + $step * 7 % 5) / 102
            , @((1772442000 + 60 * $step), "$total")
        }
        @{ metric = @{ __name__ = $Name; job = 'shop' } + $Labels; values = $values }
    }

    function Get-Histogram([hashtable] $Labels = @{}, $Count = 600, $Mean = 0.2, $Slow = 0.25, [switch] $OnlyBuckets) {
        Get-Total wait_bucket ($Labels + @{ le = '0.5' }) ($Count * (1 - $Slow))
        Get-Total wait_bucket ($Labels + @{ le = '+Inf' }) $Count
        if (-not $OnlyBuckets) {
            Get-Total wait_count $Labels $Count
            Get-Total wait_sum $Labels ($Count * $Mean)
        }
    }

    function Get-Requests([string] $Code, [double] $Rise, [string] $Pod = 'a', [int] $From = 0) {
        Get-Total requests_total @{ code = $Code; pod = $Pod } $Rise $From
    }

    function Save-Reply([string] $Path, [object[]] $Series) {
        @{ data = @{ resultType = 'matrix'; result = @($Series | ForEach-Object { $_ }) } } |
            ConvertTo-Json -Depth 9 -Compress | Set-Content $Path
    }

    function Compare-Reply([object[]] $Base, [object[]] $Run, [hashtable] $More = @{}) {
        Save-Reply base.json $Base
        Save-Reply run.json $Run
        Compare-CloudRun -Path run.json -Baseline base.json -Worse Higher -MinimumChange 10% @More
    }
}

AfterAll { Pop-Location }

Describe 'A histogram' {
    It 'is compared by its mean, with or without -Time' {
        $sides = (Get-Histogram), (Get-Histogram -Count 420 -Mean 0.28)
        $untimed = Compare-Reply @sides
        $untimed.Summary | Should -Be (Compare-Reply @sides @{ Time = 'Time' }).Summary
        $mean = $untimed | Where-Object { $_.Column -eq 'wait' -and $_.Statistic -eq 'Median' }
        [Math]::Round($mean.After, 6), $mean.IsWorse | Should -Be 0.28, $true
    }

    It 'is compared by the share above each bound (only buckets: <_>)' -ForEach $false, $true {
        $base = Get-Histogram -OnlyBuckets:$_
        $worse = Compare-Reply $base (Get-Histogram -Slow 0.5 -OnlyBuckets:$_) | Where-Object IsWorse
        $worse.Column, [Math]::Round($worse.Before), [Math]::Round($worse.After), $worse.Unit |
            Should -Be 'wait above 0.5', 25, 50, '%'

        $faster = Compare-Reply $base (Get-Histogram -Slow 0.05 -OnlyBuckets:$_)
        $faster | Where-Object IsWorse | Should -BeNullOrEmpty
        $faster.Column | Should -Contain wait_count
    }

    It 'has not changed for one observation above a bound' {
        $base = Get-Histogram -Slow 0
        $run = Get-Histogram -Slow 0
        $run[0].values[30..59] | ForEach-Object { $_[1] = "$([double] $_[1] - 1)" }
        $share = Compare-Reply $base $run | Where-Object Column -EQ 'wait above 0.5'
        $share.After | Should -BeGreaterThan 0
        $share.IsWorse | Should -BeFalse
    }

    It 'gives the rate of a bucket that is named: <_>' -ForEach 'wait_bucket{le="0.5"}', '*_bucket*0.5*' {
        $first = (Compare-Reply (Get-Histogram) (Get-Histogram -Slow 0) @{ Column = $_ })[0]
        $first.Column, $first.Unit, $first.IsWorse | Should -Be 'wait_bucket{le="0.5"}', '/s', $true
    }

    It 'warns of a bucket without a total' {
        $series = (Get-Histogram)[0], (Get-Requests 200 600)
        $results = Compare-Reply $series $series
        @($results.Column) -like 'wait*' | Should -BeNullOrEmpty
        "$($results[0].Warnings)" | Should -BeLike "*Skipped 'wait_bucket'*"
    }

    It 'is pooled by <_>, though one side has one series' -ForEach 'wait{job="shop"}', 'wait' {
        $two = (Get-Histogram @{ pod = 'a' } -Mean 0.1), (Get-Histogram @{ pod = 'b' } -Mean 0.3)
        $one = Get-Histogram @{ pod = 'a' } -Mean 0.2
        foreach ($sides in ($two, $one), ($one, $two)) {
            $results = Compare-Reply @sides @{ Column = $_ }
            $results.Column | Sort-Object -Unique | Should -Be $_
            ($results | Where-Object Statistic -EQ Median).Verdict | Should -Be Same
            $results | Where-Object IsWorse | Should -BeNullOrEmpty
        }
    }
}

Describe 'An absent counter' {
    BeforeAll {
        $healthy = @(Get-Requests 200 600)
        $failing = (Get-Requests 200 600), (Get-Requests 500 60)
    }

    It 'rises from 0' {
        $worse = @(Compare-Reply $healthy $failing | Where-Object IsWorse)[0]
        $worse.Column, $worse.Before, [Math]::Round($worse.After, 1) | Should -Be 'requests_total{code="500"}', 0, 1
        (Find-CloudRootCause -Path run.json -Baseline base.json -Time Time)[0].Summary | Should -BeLike '*500*from 0 to 60*'
    }

    It 'falls to 0' {
        $results = Compare-Reply $failing $healthy
        $results | Where-Object IsWorse | Should -BeNullOrEmpty
        $results[0].Column, $results[0].After | Should -Be 'requests_total{code="500"}', 0
        $incident = @{ Path = 'run.json'; Baseline = 'base.json'; Time = 'Time' }
        (Find-CloudRootCause @incident)[0].Summary | Should -BeLike '*500*to 0*'
    }

    It 'is not one that -ExcludeColumn leaves out' {
        $null = Compare-Reply $failing $failing
        Find-CloudRootCause -Path run.json -Baseline base.json -Time Time -ExcludeColumn '*500*' | Should -BeNullOrEmpty
    }

    It 'is 0 until it appears in a log' {
        Save-Reply log.json (Get-Requests 200 600), (Get-Requests 500 60 -From 40)
        { Assert-CloudNoChange -Path log.json -Time Time -Since 09:40 } | Should -Throw '*500*rose from 0*'
        (Find-CloudRootCause -Path log.json -Time Time -Since 09:40)[0].Column | Should -BeLike '*500*'
    }

    It 'rises from 0 on the one pod that replaced another' {
        $base = (Get-Requests 200 600 b), (Get-Requests 404 6 b)
        (Compare-Reply $base ($failing + (Get-Requests 404 6)) | Where-Object IsWorse)[0].Column | Should -BeLike '*500*'
    }

    It 'has not changed for one error' {
        $one = Get-Requests 500 0 -From 20
        $one.values | ForEach-Object { $_[1] = '1' }
        Compare-Reply $healthy ($healthy + $one) | Where-Object IsWorse | Should -BeNullOrEmpty
    }

    It 'is not replaced by that of another code' {
        (Compare-Reply $healthy (Get-Requests 500 600) | Where-Object IsWorse).Verdict | Should -Be Missing
    }

    It 'leaves no mean missing' {
        $good = Get-Histogram @{ code = '200' }
        Compare-Reply ($good + (Get-Histogram @{ code = '500' })) $good | Where-Object IsWorse | Should -BeNullOrEmpty
    }

    It 'of a pod that is new is skipped, and of one that is gone is missing' {
        $two = (Get-Requests 200 600), (Get-Requests 200 600 b)
        $results = Compare-Reply $healthy $two
        $results | Where-Object IsWorse | Should -BeNullOrEmpty
        "$($results[0].Warnings)" | Should -BeLike '*Skipped*pod="b"*'
        (Compare-Reply $two $healthy | Where-Object IsWorse).Verdict | Should -Be Missing
    }
}
