BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $rows = Import-Csv $server
    $expected = Invoke-CloudInference -Path $server -X load -Y latency
}

Describe 'Invoke-CloudInference' {
    It 'finds that load drives latency' {
        $expected.Verdict | Should -Be XCausesY
        $expected.Cause, $expected.Effect, $expected.RowCount, $expected.DroppedRowCount | Should -Be 'load', 'latency', 600, 0
        $expected.Delta | Should -BeGreaterThan 0
    }

    It 'gives the same result from <Name>' -ForEach @(
        @{ Name = 'Import-Csv'; Run = { $rows | Invoke-CloudInference -X LOAD -Y Latency } }
        @{ Name = '-InputObject'; Run = { Invoke-CloudInference -InputObject $rows load latency } }
        @{ Name = 'hashtables'; Run = { $rows | ForEach-Object { @{ Load = [double]$_.load; Latency = [decimal]$_.latency } } | Invoke-CloudInference load latency } }
        @{ Name = 'rows that differ in order, case and kind of property'; Run = {
                $count = 0
                $rows | ForEach-Object {
                    $row = $_
                    switch (++$count % 4) {
                        1 { $row }
                        2 { [pscustomobject]@{ latency = $row.latency; load = $row.load } }
                        3 { [pscustomobject]@{ other = 0; LOAD = [double]$row.load; LATENCY = $row.latency } }
                        0 { [pscustomobject]@{ load = $row.load; ms = $row.latency } | Add-Member latency ms -MemberType AliasProperty -PassThru }
                    }
                } | Invoke-CloudInference load latency
            }
        }
        @{ Name = '.NET objects'; Run = { $rows | ForEach-Object { [Tuple]::Create([double]$_.load, $_.latency) } | Invoke-CloudInference Item1 Item2 } }
        @{ Name = 'arrays'; Run = { Invoke-CloudInference -XValue $rows.load -YValue ([double[]]$rows.latency) } }
        @{ Name = 'lists'; Run = { Invoke-CloudInference -XValue ([Collections.ArrayList]$rows.load) -YValue ([Collections.Generic.List[decimal]][decimal[]]$rows.latency) } }
        @{ Name = 'arrays with a gap'; Run = { Invoke-CloudInference -XValue ([Nullable[double][]](@($null) + $rows.load)) -YValue ([double[]](@(1) + $rows.latency)) } }
        @{ Name = 'script blocks'; Run = { $rows | Invoke-CloudInference -X { $_.load } -Y { [double]$_.latency / 1000 } } }
        @{ Name = 'a German session'; Run = { Use-Culture de-DE { $rows | Invoke-CloudInference load latency } } }
        @{ Name = 'a DataTable'; Run = {
                $table = [Data.DataTable]::new()
                $null = $table.Columns.Add('load', [double]), $table.Columns.Add('latency', [double])
                $null = $table.Rows.Add([DBNull]::Value, 1)
                foreach ($row in $rows) { $null = $table.Rows.Add([double]$row.load, [double]$row.latency) }
                $table | Invoke-CloudInference load latency
            }
        }
    ) {
        & $Run | Get-Bits | Should -Be ($expected | Get-Bits)
    }

    It 'takes <Name> as discrete' -ForEach @(
        @{ Name = 'text'; Value = { $_.region } }
        @{ Name = 'Booleans'; Value = { [double]$_.load -gt 50 } }
        @{ Name = 'enums'; Value = { [DayOfWeek]([int][double]$_.load % 7) } }
        @{ Name = 'few numbers'; Value = { [int]($_.load / 20) } }
    ) {
        $result = $rows | Invoke-CloudInference -X $Value -Y latency
        $result.XType, $result.YType | Should -Be Discrete, Continuous
    }

    It 'lets a type be overridden' {
        ($rows | Invoke-CloudInference temperature latency -XType Discrete).XType | Should -Be Discrete
    }

    It 'is Adaptive unless Classic or its bins are asked for' {
        $expected.Method | Should -Be Adaptive
        $expected.Confidence | Should -BeGreaterThan 0.7
        $classic = $rows | Invoke-CloudInference load latency -XBins 8
        $classic.Method | Should -Be Classic
        $classic.Confidence | Should -BeNullOrEmpty
    }

    It 'writes its warnings to the stream too' {
        $result = $rows[0..39] | Invoke-CloudInference load latency -WarningVariable written
        $result.Warnings | Should -BeLike '*only 40 rows*'
        "$written" | Should -Be "$($result.Warnings[0])"
    }

    It 'resamples with -Bootstrap' {
        ($rows | Invoke-CloudInference load latency -Bootstrap 10 -Seed 3).Bootstrap.XCausesY | Should -BeGreaterThan 0.8
    }

    It 'compares only the candidates' {
        $result = $rows | Invoke-CloudInference load latency -Candidate Independent, YCausesX
        $result.Codelengths.Model | Should -Be YCausesX, Independent
    }

    It 'fails with <Id>' -ForEach @(
        @{ Id = 'ColumnNotFound'; Text = "*'lode'*'load'*"; Run = { $rows | Invoke-CloudInference lode latency } }
        @{ Id = 'AmbiguousColumn'; Text = "*'load', 'latency'*"; Run = { $rows | Invoke-CloudInference l* region } }
        @{ Id = 'NoRows'; Text = '*no rows*'; Run = { @() | Invoke-CloudInference load latency } }
        @{ Id = 'TooFewRows'; Text = '*at least 10*'; Run = { $rows[0..3] | Invoke-CloudInference load latency } }
        @{ Id = 'ConstantColumn'; Text = "*'region'*"; Run = { $rows | Where-Object region -EQ east | Invoke-CloudInference region latency } }
        @{ Id = 'SameColumn'; Text = "*'load'*"; Run = { $rows | Invoke-CloudInference load LOAD } }
        @{ Id = 'LengthMismatch'; Text = '*20*21*'; Run = { Invoke-CloudInference -XValue (1..20) -YValue (1..21) } }
        @{ Id = 'IdentifierColumn'; Text = "*'request'*"; Run = { $rows | Invoke-CloudInference request latency } }
        @{ Id = 'NotNumeric'; Text = '*-XType*'; Run = { $rows | Invoke-CloudInference region latency -XType Continuous } }
        @{ Id = 'InvalidOption'; Text = '*Import-CloudData*'; Run = { Invoke-CloudInference -Path $server -X { $_.load } -Y latency } }
        @{ Id = 'FileNotFound'; Text = '*absent.csv*'; Run = { Invoke-CloudInference -Path absent.csv load latency } }
    ) {
        $Run | Should -Throw -ErrorId "$Id,*" -ExpectedMessage $Text
    }

    It 'exports as readable JSON and CSV' {
        $json = $expected | ConvertTo-Json -WarningVariable truncated | ConvertFrom-Json
        $truncated | Should -BeNullOrEmpty
        $json.Verdict, $json.Plausible[0], $json.Codelengths[0].Model | Should -Be XCausesY, XCausesY, XCausesY
        $csv = $expected | ConvertTo-Csv | ConvertFrom-Csv
        $csv.Codelengths | Should -BeLike 'XCausesY *; Independent *'
        $csv.Warnings | Should -Be ''
    }

    It 'returns a result that cannot be changed' {
        { $expected.Verdict = 'Independent' } | Should -Throw -ErrorId PropertyAssignmentException
    }
}
