BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $clean = Invoke-CloudInference -Path $inputs/clean.csv load latency | Get-Bits
    $rows = Import-CloudData $inputs/clean.csv

    function Get-Point([string] $Column, [string] $Statistic) {
        foreach ($row in $rows) {
            $point = [ordered]@{ TimeStamp = $row.time; Average = $null; Total = $null }
            $point[$Statistic] = $row.$Column
            [pscustomobject]$point
        }
    }

    function Get-Name([string] $Name) { [pscustomobject]@{ Value = $Name; LocalizedValue = "The $Name" } }
}

Describe 'Get-AzMetric objects' {
    It 'are pivoted, each by the statistic that it has' {
        $metrics = @(
            [pscustomobject]@{ Name = Get-Name load; Unit = 'Percent'; Data = Get-Point load Average }
            [pscustomobject]@{ Name = Get-Name latency; Unit = 'Count'; Data = Get-Point latency Total }
        )
        $metrics | Invoke-CloudInference load latency | Get-Bits | Should -Be $clean
        ($metrics | Invoke-CloudInference load latency -Time Time).RowCount | Should -BeGreaterThan 100
    }

    It 'give a column for each value of a dimension' {
        $series = foreach ($column in 'load', 'latency') {
            $dimension = [pscustomobject]@{ Name = Get-Name api; Value = $column }
            [pscustomobject]@{ Metadatavalues = @($dimension); Data = Get-Point $column Average }
        }
        $metric = [pscustomobject]@{ Name = Get-Name calls; Timeseries = $series; Data = $series[0].Data }
        $metric | Invoke-CloudInference 'calls{api="load"}' '*latency*' | Get-Bits | Should -Be $clean
    }
}

Describe 'Counter samples' {
    It 'keep their status after Export-Csv' {
        $samples = foreach ($row in $rows) {
            foreach ($name in 'load', 'latency') {
                $hasFailed = $row -eq $rows[0] -and $name -eq 'load'
                [pscustomobject]@{
                    Path        = "\\h\app\$name"
                    CookedValue = $hasFailed ? 0 : $row.$name
                    RawValue    = [long](100 * $row.$name)
                    Status      = $hasFailed ? [uint]2147485654 : [uint]0
                    Timestamp   = $row.time.ToString('s')
                }
            }
        }
        $samples | Export-Csv $TestDrive/samples.csv

        ($samples | Invoke-CloudInference load latency).RowCount | Should -Be 119
        (Import-Csv $TestDrive/samples.csv | Invoke-CloudInference load latency).RowCount | Should -Be 119
        (Invoke-CloudInference -Path $TestDrive/samples.csv load latency).RowCount | Should -Be 119
    }
}

Describe 'Perfmon logs of two zones' {
    It 'are imported on the clock of the first' {
        $logs = 'winter', 'summer' | ForEach-Object { Join-Path $root "tests/data/tools/perfmon-$_.csv" }
        $times = (Import-CloudData $logs).'(PDH-CSV 4.0) (Pacific Standard Time)(480)'
        $times[0, 200] | Should -Be ([datetime]::new(2026, 3, 7, 8, 0, 0)), ([datetime]::new(2026, 3, 9, 7, 0, 0))
    }
}

Describe 'A date and a time of day' {
    It 'are joined in <_>' -ForEach 'files', 'the pipeline' {
        $file = Join-Path $root tests/data/tools/date-and-time-columns.csv
        $result = if ($_ -eq 'files') { Invoke-CloudInference -Path $file load latency -Time Time }
        else { Import-Csv $file | Invoke-CloudInference load latency -Time Time }
        $result.RowCount | Should -BeGreaterThan 110
    }
}
