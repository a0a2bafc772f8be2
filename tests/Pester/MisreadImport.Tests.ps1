BeforeAll {
    . $PSScriptRoot/Setup.ps1
    Push-Location $TestDrive

    # Import-Csv makes one column of these, since they have semicolons.
    $rows = Import-Csv $root/examples/hosts/web01.csv, $root/examples/hosts/web02.csv
    $rows | Export-Csv hosts.csv -Delimiter ';' -UseQuotes Never
    Set-Content other.csv 'cpu,latency', '1,2'

    function Get-Suggestion([scriptblock] $Misreading) {
        $failure = $Misreading | Should -Throw -ErrorId 'MisreadImport,*' -PassThru
        ($failure.Exception.Message -split 'instead: ', 2)[1]
    }

    function Get-Outcome([string] $Command) {
        $output = & ([scriptblock]::Create($Command))
        $output | Should -Not -BeNullOrEmpty
        $output | ConvertTo-Json -Depth 3
    }
}

AfterAll { Pop-Location }

Describe 'The command that MisreadImport suggests' {
    It 'does the same as <_>' -ForEach @(
        'Invoke-CloudInference cpu latency -Given disk -Time time -GroupBy host -MaxLag 2'
        'Invoke-CloudInference cpu latency -Method Classic -XBins 4, 8 -Candidate XCausesY, Independent -Given @()'
        'Get-CloudCodelength cpu latency -Method Classic -YBins 2, 4 -AllBins -Culture en-US'
        'Test-CloudRelation cpu latency -Expect XCausesY, Undecided -MinimumConfidence 0.25'
        'Assert-CloudRelation cpu latency -Expect XCausesY, YCausesX, Undecided, Confounded -PassThru'
        "Find-CloudRelation latency -Column cpu, disk -All:`$false -Tier disk, ('cpu', 'latency')"
        "Find-CloudRelation -ExcludeColumn time, host -All -Tier (, ('cpu', 'disk'))"
        "Find-CloudRelation -Column cpu, disk, latency -KnownLink @{ Cause = 'latency'; Effect = 'cpu' }"
    ) {
        $typed = [scriptblock]::Create("Import-Csv hosts.csv | $_")
        $suggestion = Use-Culture de-DE { Get-Suggestion $typed }
        Get-Outcome $suggestion | Should -Be (Get-Outcome "$_ -Path hosts.csv")
    }

    It 'spells out splatted parameters' {
        $options = @{
            Column        = 'cpu', 'disk', 'latency'
            ExcludeColumn = "it's*", "two`nlines `$x*"
            ForbiddenLink = [pscustomobject]@{ Cause = 'cpu'; Effect = '*' }
        }
        $suggestion = Get-Suggestion { Import-Csv hosts.csv | Find-CloudRelation @options }
        Get-Outcome $suggestion | Should -Be (Get-Outcome 'Find-CloudRelation -Path hosts.csv @options')

        function Find-CloudRelation([string[]] $ExcludeColumn) { $ExcludeColumn }
        & ([scriptblock]::Create($suggestion)) | Should -Be $options.ExcludeColumn
    }

    It 'names the file in: <_>' -ForEach @(
        '$null = Import-Csv other.csv; Import-Csv hosts.csv | RUN'
        'Import-Csv hosts.csv | RUN; Import-Csv other.csv'
        "Import-Csv ```n  -Delimiter ',' hosts.csv |`n  RUN"
        "ipcsv -LP hosts.csv`n  | RUN"
        '(Microsoft.PowerShell.Utility\Import-Csv -Path:hosts.csv -Encoding utf8) | RUN'
        'RUN -InputObject @(Import-Csv (Join-Path . hosts.csv))'
        "`$a = Import-Csv other.csv`n`$a = Import-Csv hosts.csv`n`$b = Import-Csv other.csv`n`$a | RUN"
        'Get-Content -Raw hosts.csv | ConvertFrom-Csv | RUN'
        'cat hosts.csv | Select-Object -First 50 | RUN'
        'Get-Item host*.csv | Import-Csv | RUN'
        'Get-Item host*.csv | ForEach-Object { Import-Csv $_.FullName } | RUN'
        'Get-Item host*.csv | RUN'
        "'hosts.csv' | RUN"
        'Import-Csv hosts.csv | Where-Object { $_ -notin (Import-Csv other.csv) } | RUN'
    ) {
        $run = 'Invoke-CloudInference cpu latency -Method Classic'
        $suggestion = Get-Suggestion ([scriptblock]::Create($_.Replace('RUN', $run)))
        Get-Outcome $suggestion | Should -Be (Get-Outcome "$run -Path hosts.csv")
    }

    It 'keeps the steps between the file and the command' {
        $suggestion = Get-Suggestion {
            Import-Csv hosts.csv |
                Where-Object {
                    $_.host -ne 'web02'
                } |
                Select-Object -First 400 |
                Invoke-CloudInference cpu latency
        }
        (& ([scriptblock]::Create($suggestion))).RowCount | Should -Be 300
    }

    It 'keeps a pipeline for a calculated column' {
        $suggestion = Get-Suggestion { Import-Csv hosts.csv | Invoke-CloudInference { 2 * $_.cpu } latency }
        $result = & ([scriptblock]::Create($suggestion))
        $result.X, $result.RowCount | Should -Be '{2 * $_.cpu}', 600
    }

    It 'names no file that it is not sure of' {
        $suggestion = Get-Suggestion {
            $table = Import-Csv hosts.csv
            if (-not $table) { $table = Import-Csv other.csv }
            $table | Invoke-CloudInference cpu latency
        }
        $suggestion | Should -Be "Invoke-CloudInference -Path <file> -X 'cpu' -Y 'latency'"
    }
}
