BeforeAll {
    . $PSScriptRoot/Setup.ps1
    Push-Location $TestDrive
    $gate = @{ Worse = 'Higher'; MinimumChange = '10%'; WarningAction = 'Ignore' }
    $times = 0..39 | ForEach-Object { '2026-03-02T09:{0:00}:00Z' -f $_ }
    $values = 0..39 | ForEach-Object { 100 + $_ * 7 % 5 }

    function Write-CloudWatch([string] $Path, [string] $Status, [switch] $Empty) {
        $cpu = [ordered]@{ Id = 'a'; Label = 'CPU'; Timestamps = $times; Values = $values; StatusCode = 'Complete' }
        $wait = [ordered]@{ Id = 'b'; Label = 'Wait'; Timestamps = $times; Values = $values; StatusCode = $Status }
        if ($Empty) { $wait.Timestamps = $wait.Values = @() }
        @{ MetricDataResults = $cpu, $wait } | ConvertTo-Json -Depth 9 | Set-Content $Path
    }

    function New-AzureMetric([string] $Name, [string] $Code = 'Success', [string] $Lacks) {
        $points = 0..39 | ForEach-Object { @{ timeStamp = $times[$_]; average = $Lacks ? $null : $values[$_] } }
        $series = @(if ($Lacks -ne 'series') { @{ data = @(if ($Lacks -ne 'points') { $points }) } })
        [ordered]@{ name = @{ value = $Name }; errorCode = $Code; timeseries = $series }
    }

    function Write-Azure([string] $Path, $Wait) {
        @{ value = (New-AzureMetric CPU), $Wait } | ConvertTo-Json -Depth 9 | Set-Content $Path
    }

    function Write-Requests([string] $Path, [hashtable] $Notes = @{}) {
        $rows = 0..39 | ForEach-Object { "home,$($values[$_]),$($Notes[$_] ?? 'ok')" }
        Set-Content $Path (, 'label,elapsed,note' + $rows)
    }
}

AfterAll { Pop-Location }

Describe 'A series that the server did not send' {
    It 'is missing if CloudWatch calls it <_>' -ForEach Complete, Forbidden, InternalError, PartialData {
        Write-CloudWatch base.json Complete
        Write-CloudWatch run.json $_ -Empty
        $expected = '*Wait has no values in the run*'
        { Assert-CloudNoChange -Path run.json -Baseline base.json @gate } | Should -Throw $expected
        { Assert-CloudNoChange -Path run.json -Baseline base.json -Time Time @gate } | Should -Throw $expected
        { Get-Content run.json | ConvertFrom-Json | Assert-CloudNoChange -Baseline base.json @gate } |
            Should -Throw $expected
    }

    It 'is missing against a partial baseline, which a whole run passes' {
        Write-CloudWatch base.json PartialData
        Write-CloudWatch run.json Complete -Empty
        Write-CloudWatch whole.json Complete
        { Assert-CloudNoChange -Path run.json -Baseline base.json @gate } | Should -Throw '*Wait has no values*'
        Assert-CloudNoChange -Path whole.json -Baseline base.json @gate
    }

    It 'is missing if Azure gives an error code and no <_>' -ForEach series, points, values {
        Write-Azure base.json (New-AzureMetric Wait)
        Write-Azure run.json (New-AzureMetric Wait Throttled -Lacks $_)
        $reply = Get-Content run.json | ConvertFrom-Json
        $expected = '*Wait * in the run*'
        { Assert-CloudNoChange -Path run.json -Baseline base.json @gate } | Should -Throw $expected
        { $reply | Assert-CloudNoChange -Baseline base.json @gate } | Should -Throw $expected
        { $reply.value | Assert-CloudNoChange -Baseline base.json @gate } | Should -Throw $expected
    }
}

Describe 'Rows that a quote swallowed' {
    BeforeAll {
        Write-Requests whole.csv
        Write-Requests two.csv @{ 20 = '"'; 30 = '"' }
        Write-Requests one.csv @{ 29 = '"cut off' }
        Write-Requests prose.csv @{ 20 = "`"Well, it works,`nbut slowly`"" }
    }

    It 'fail a gate: <Command>' -ForEach @(
        @{ Command = 'Assert-CloudNoChange -Path two.csv -Baseline whole.csv'; Place = "line 22 of 'two.csv'" }
        @{ Command = 'Assert-CloudNoChange -Path whole.csv -Baseline two.csv'; Place = "line 22 of 'two.csv'" }
        @{ Command = 'Assert-CloudNoChange -Path whole.csv, two.csv -Baseline whole.csv'; Place = "'two.csv'" }
        @{ Command = 'Import-Csv whole.csv | Assert-CloudNoChange -Baseline two.csv'; Place = "'two.csv'" }
        @{ Command = 'Import-Csv two.csv | Assert-CloudNoChange -Baseline whole.csv'; Place = 'row 21' }
        @{ Command = 'Import-Csv one.csv | Assert-CloudNoChange -Baseline whole.csv'; Place = 'row 30' }
    ) {
        $check = [scriptblock]::Create("$Command -Column elapsed")
        $check | Should -Throw "*swallowed 1[01] rows, which cannot be checked*$Place*" -ErrorId 'MalformedFile,*'
    }

    It 'are only a warning in a comparison' {
        $results = Compare-CloudRun -Path two.csv -Baseline whole.csv -Column elapsed -WarningAction Ignore
        "$($results.Warnings)" | Should -BeLike '*swallowed 10 rows. The first*'
    }

    It 'are not seen in a note of two lines' {
        Assert-CloudNoChange -Path prose.csv -Baseline whole.csv -Column elapsed @gate
        Import-Csv prose.csv | Assert-CloudNoChange -Baseline whole.csv -Column elapsed @gate
    }
}
