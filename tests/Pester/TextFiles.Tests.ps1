BeforeAll {
    . $PSScriptRoot/Setup.ps1
    Push-Location $root/tests/data/replies

    function New-File([string[]] $Lines) {
        $path = Join-Path $TestDrive "$(New-Guid).txt"
        Set-Content $path $Lines
        $path
    }

    function Get-Warning([scriptblock] $Command) {
        $WarningPreference = 'Continue'
        (& $Command 3>&1 | Where-Object { $_ -is [Management.Automation.WarningRecord] }) -join "`n"
    }

    function Get-Nest([int] $Depth) { '{"c":' * $Depth + '0' + '}' * $Depth }

    # Rows of a label and of measures that are unrelated to their order.
    function Get-Line([int] $Count, [int] $Measures = 2) {
        $random = [random]::new(1)
        foreach ($row in 1..$Count) { @("r$row") + (1..$Measures | ForEach-Object { $random.Next(100) }) -join ',' }
    }
}

AfterAll { Pop-Location }

Describe 'A bare number in -Since and -Until' {
    It 'is a date if it is <_>' -ForEach 1990, '1990', 199001, 19900101 {
        $cause = Find-CloudRootCause -Path yearly.csv -Time date -Since $_
        $byDate = Find-CloudRootCause -Path yearly.csv -Time date -Since 1990-01-01
        $cause.Summary | Should -Be $byDate.Summary
        [math]::Round($cause.Before), [math]::Round($cause.After) | Should -Be 10, 13
    }

    It 'ends a comparison at a year' {
        $byYear = Compare-CloudRun -Path yearly.csv -Time date -Since 1990 -Until 2005
        $byDate = Compare-CloudRun -Path yearly.csv -Time date -Since 1990-01-01 -Until 2005-01-01
        $byYear.After | Should -Be $byDate.After
    }

    It 'is never a moment of 1970 by a slip such as <_>' -ForEach 90, 1990.5, 2990 {
        { Find-CloudRootCause -Path yearly.csv -Time date -Since $_ } | Should -Throw -ErrorId 'InvalidOption,*'
    }

    It 'still counts seconds where the times are <Kind>' -ForEach @(
        @{ Kind = 'numbers'; Stamp = { $args[0] } }
        @{ Kind = 'the first hour of 1970'; Stamp = { [datetime]::UnixEpoch.AddSeconds($args[0]).ToString('s') } }
    ) {
        $rows = foreach ($i in 0..99) { "$(& $Stamp (40 * $i)),$($i % 3 + ($i -lt 50 ? 10 : 20))" }
        $change = Compare-CloudRun -Path (New-File (, 'time,load' + $rows)) -Time time -Since 2000
        [math]::Round($change.Before), [math]::Round($change.After) | Should -Be 11, 21
    }
}

Describe 'An access log' {
    BeforeAll { $request = '10.0.0.1 - - [02/Mar/2026:09:00:00 +0000] "GET /a HTTP/1.1" 200 512 "-" "a, b"' }

    It 'has 0 bytes for a dash' {
        (Import-CloudData access-dash.log).bytes | Should -Be 512, 0, 700, 0
    }

    It 'keeps its fields in place after a list of upstream times' {
        $rows = Import-CloudData access-upstream.log
        $rows.Extra1 | Should -Be 0.010, 3.012, 0.010
        $rows.Extra2 | Should -Be 0.011, 3.013, 0.012
    }

    It 'reads <List> as <Value>' -ForEach @(
        @{ Single = '0.010'; List = '1.000, 0.500 : 0.250'; Value = 1.75 }
        @{ Single = '0.010'; List = '-, 0.500'; Value = 0.5 }
        @{ Single = '0.010'; List = '0.500 : '; Value = 0.5 }
        @{ Single = '0.010'; List = '-, -'; Value = $null }
        @{ Single = '"0.010"'; List = '"1.000, 0.500"'; Value = 1.5 }
        @{ Single = 'urt=0.010'; List = 'urt=1.000, 0.500'; Value = 1.5 }
        @{ Single = '404'; List = '502, 200'; Value = 200 }
        @{ Single = 'a:80'; List = 'a:80, b:80 : unix:/run/c'; Value = 'a:80, b:80 : unix:/run/c' }
    ) {
        $rows = Import-CloudData (New-File "$request $Single 7", "$request $List 8")
        $rows[1].($Single -like 'urt=*' ? 'urt' : 'Extra1') | Should -Be $Value
        $rows.Extra2 | Should -Be 7, 8
    }

    It 'adds up no fields that its format parts with commas' {
        $rows = Import-CloudData (New-File "$request 0.100, 0.200", "$request 0.300, 0.400")
        $rows[0].Extra1 | Should -Be '0.100, 0.200'
        (Import-CloudData (New-File "$request a=1, b=2", "$request a=3, b=4")).b | Should -Be 2, 4
    }
}

Describe 'Rows inside a quoted cell' {
    It 'draw a warning by -Path and through Import-Csv' {
        (Invoke-CloudInference -Path ditto.csv load latency).Warnings -join ' ' |
            Should -BeLike "*swallowed 300 rows*line 101 of 'ditto.csv'*"
        (Import-Csv ditto.csv | Invoke-CloudInference load latency).Warnings -join ' ' |
            Should -BeLike '*swallowed 300 rows*row 100.*'
    }

    It 'draw a warning from <_>' -ForEach @(
        'Find-CloudRelation', 'Measure-CloudEffect load latency', 'Compare-CloudRun -Baseline two-row-header.csv'
    ) {
        Get-Warning ([scriptblock]::Create("$_ -Path ditto.csv")) | Should -BeLike '*swallowed 300 rows*'
        Get-Warning ([scriptblock]::Create("Import-Csv ditto.csv | $_")) | Should -BeLike '*swallowed 300 rows*'
    }

    It 'are noticed if there is one, at the end of a long file, in a column that is not used' {
        $file = New-File (, 'id,a,b' + (Get-Line 100) * 400 + '",1,2', '",3,4')
        Get-Warning { Import-CloudData $file -Column a } | Should -BeLike '*swallowed 1 row.*line 40002 *'
        Get-Warning { Import-Csv $file | Get-CloudCodelength a } | Should -BeLike '*swallowed 1 row.*row 40001.*'
    }

    It 'are noticed where Import-Csv lets a quote run to the end' {
        $file = New-File (, 'id,a,b' + (Get-Line 50) + '"x,1,2' + (Get-Line 19))
        Get-Warning { Import-Csv $file | Get-CloudCodelength a } | Should -BeLike '*swallowed 20 rows*'
    }

    It 'are not seen in <Kind>' -ForEach @(
        @{ Kind = 'prose'; Text = "Well, it works,`nbut slowly, and late, too" }
        @{ Kind = 'JSON'; Text = "{`n  'a': 1,`n  'b': 2,`n  'c': 3`n}" }
        @{ Kind = 'a stack trace'; Text = "Failed`n`tat a.b(c, d)`n`tat e.f(g)" }
    ) {
        $file = New-File (, 'note,a' + (Get-Line 50 -Measures 1) + """$Text"",1")
        Get-Warning { Import-CloudData $file } | Should -Not -BeLike '*swallowed*'
        Get-Warning { Import-Csv $file | Get-CloudCodelength a } | Should -Not -BeLike '*swallowed*'
    }
}

Describe 'MisreadImport without a named column' {
    It 'comes from <_>' -ForEach @(
        'Find-CloudRelation'
        'Find-CloudRelation -Column *'
        'Find-CloudRootCause -Time Time'
        'Compare-CloudRun -Baseline ditto.csv'
        'Assert-CloudNoChange -Baseline ditto.csv'
    ) {
        $command = [scriptblock]::Create("Import-Csv `$args[0] | $_")
        { & $command two-row-header.csv } | Should -Throw '*a title for the header*' -ErrorId 'MisreadImport,*'
        { & $command no-header.csv } | Should -Throw '*a row of data for the header*' -ErrorId 'MisreadImport,*'
    }

    It 'comes for the first line <First>' -ForEach @(
        @{ First = 'r0,50,7'; Lines = { Get-Line 30 } }
        @{ First = 'r0,,7'; Lines = { Get-Line 30 } }
        @{ First = 'Report,2026,March'; Lines = { , 'id,a,b' + (Get-Line 30) } }
        @{ First = 'web,GET,/a,50'; Lines = { (Get-Line 30 -Measures 1) -replace '^', 'web,GET,' } }
        @{ First = 'id;time, s'; Lines = { (Get-Line 30) -replace '^(\w+),', '$1;' } }
    ) {
        { , $First + (& $Lines) | ConvertFrom-Csv | Find-CloudRelation } | Should -Throw -ErrorId 'MisreadImport,*'
    }

    It 'spares the real header <_>' -ForEach @(
        'id,2023,2024,2025,2026', 'id,0,1,2,3', 'id,5,10,20,50', 'id,77386,76754,76999,71744'
        'id,1/22/20,1/23/20,1/24/20,1/25/20', ',a,b,c,d', 'id,a,,c,d', 'id,H1,H2,H3,H4', 'id,a,50,95,d'
    ) {
        , $_ + (Get-Line 40 -Measures 4) | ConvertFrom-Csv | Find-CloudRelation -All | Should -Not -BeNullOrEmpty
    }

    It 'spares a script that uses the odd names' {
        $lines = , 'id,50,7' + (Get-Line 40)
        ($lines | ConvertFrom-Csv | Invoke-CloudInference '50' '7').RowCount | Should -Be 40
        $lines | ConvertFrom-Csv | Find-CloudRelation -Target '50' -All | Should -Not -BeNullOrEmpty
    }
}

Describe '-Time Time' {
    It 'finds a date with its clock, without a header' {
        $change = Compare-CloudRun -Path date-and-clock.csv -Time Time -Since '2026-03-04 14:00'
        $change.Column | Should -Be 'Column3'
    }

    It 'finds them over several days, under the header <_>' -ForEach '', 'Tag;Uhr;Column3', 'date;clock;Column3' {
        $rows = foreach ($i in 0..95) {
            $time = ([datetime]'2026-03-04').AddHours($i).ToString('yyyy/M/d;HH:mm', [cultureinfo]::InvariantCulture)
            "$time;$($i % 3 + ($i -lt 60 ? 10 : 20))"
        }
        $cause = Find-CloudRootCause -Path (New-File (, $_ + $rows)) -Time Time
        $cause.Column, $cause.Onset | Should -Be 'Column3', ([datetime]'2026-03-06 12:00')
    }

    It 'takes no duration after a date for its clock' {
        $rows = foreach ($i in 0..95) { '2026-03-{0:00},00:{1:00}:00' -f (1 + ($i -shr 2)), ($i * 37 % 60) }
        $file = New-File (, 'date,took' + $rows)
        (Compare-CloudRun -Path $file -Time Time -Since 2026-03-12).Column | Should -Contain 'took'
    }

    It 'finds seconds that start again with each scenario' {
        $found = Find-CloudRootCause -Path elapsed-seconds.csv -Time Time -All
        $named = Find-CloudRootCause -Path elapsed-seconds.csv -Time 'Time (s)' -All
        $found.Column | Should -Not -BeNullOrEmpty
        $found.Column | Should -Be $named.Column
    }

    It 'takes no response time for them' {
        $file = New-File (, 'id,Time (ms),size' + (Get-Line 300))
        { Find-CloudRootCause -Path $file -Time Time } | Should -Throw -ErrorId 'ColumnNotFound,*'
    }
}

Describe 'Other text' {
    It 'is read as JSON Lines below a title' {
        (Import-CloudData preamble.jsonl).id | Should -Be (0..39)
        Get-Warning { Import-CloudData preamble.jsonl } | Should -BeLike '*39 lines of text among the JSON*line 7 *'
    }

    It 'draws a warning for a cut first line of JSON, but not for a title' {
        $rows = 1..5 | ForEach-Object { "{""a"": $_}" }
        Get-Warning { Import-CloudData (New-File (, '[INFO] Results' + $rows)) } | Should -BeNullOrEmpty
        Get-Warning { Import-CloudData (New-File (, 'a": 0}' + $rows)) } | Should -BeLike '*1 line with damaged data*'
    }

    It 'is named as <Kind>' -ForEach @(
        @{ File = 'speed-blocks.txt'; Kind = 'a free-text log' }
        @{ File = 'gatling-binary.log'; Kind = "Gatling's binary simulation log" }
    ) {
        { Import-CloudData $File } | Should -Throw "*looks like $Kind*" -ErrorId 'MalformedFile,*'
    }
}

Describe 'A Qualtrics export with single quotes' {
    It 'takes its names from <Names> above <Questions>' -ForEach @(
        @{ Names = 'ResponseID,Q1,Q2'; Questions = 'ResponseID,How,Why'; Expected = 'ResponseID,Q1,Q2' }
        @{ Names = 'ResponseID,Q1,Q2'; Questions = 'ResponseID,,Why'; Expected = 'ResponseID,Q1,Q2' }
        @{ Names = 'ResponseID,Q1,Q1'; Questions = 'ResponseID,How,Why'; Expected = 'ResponseID,Q1,Q1_2' }
        @{ Names = 'ResponseID,1,2'; Questions = 'ResponseID,How,Why'; Expected = 'ResponseID,1,2' }
    ) {
        $ids = "{'ImportId': 'responseId'},{'ImportId': 'QID1'},{'ImportId': 'QID2'}"
        foreach ($answers in (Get-Line 20), (, 'R_a,Agree,Never' * 20)) {
            $rows = Import-CloudData (New-File ($Names, $Questions, $ids + $answers))
            $rows[0].psobject.Properties.Name -join ',' | Should -Be $Expected
            $rows.Count | Should -Be 20
        }
    }
}

Describe 'A limit' {
    It 'admits <What> of exactly its size, and no more' -ForEach @(
        @{ What = 'a cell'; Limit = 1MB; Lines = { 'a,b', "1,$('x' * $args[0])", '2,y' } }
        @{ What = 'a quoted cell'; Limit = 1MB; Lines = { "a`tb", "1`t""$('x' * $args[0])""", "2`ty" } }
        @{ What = 'a name'; Limit = 1MB; Lines = { "a,$('x' * $args[0])", '1,3', '2,4' } }
        # Wine takes minutes to normalise a million accents.
        @{ What = 'a cell of JSON'; Limit = 1MB; Lines = { "[{""a"":1,""b"":""$(($IsWindows ? '\u0078' : '\u00e9') * $args[0])""},{""a"":2}]" } }
        @{ What = 'a header'; Limit = 20000; Lines = { 'a,' + ((2..$args[0]) -replace '^', 'c' -join ','); 1, 2 } }
        @{ What = 'nesting'; Limit = 64; Lines = { '[{"a":1},{"a":2,"b":' + (Get-Nest ($args[0] - 2)) + '}]' } }
    ) {
        (Import-CloudData (New-File (& $Lines $Limit))).a | Should -Be 1, 2
        $larger = New-File (& $Lines ($Limit + 1))
        { Import-CloudData $larger } | Should -Throw -ErrorId 'LimitExceeded,*'
    }

    It 'admits a line of exactly its size, whose long cell is not used' {
        (Import-CloudData (New-File 'a,b', "1,$('x' * (16MB - 2))", '2,y') -Column a).a | Should -Be 1, 2
        $longer = New-File 'a,b', "1,$('x' * (16MB - 1))", '2,y'
        { Import-CloudData $longer -Column a } | Should -Throw '*A line has more*' -ErrorId 'LimitExceeded,*'
    }
}

Describe 'Names with a space after them' {
    It 'match those of a baseline, though Import-Csv keeps the space' {
        $header, $rows = Get-Content $inputs/clean.csv
        Set-Content $TestDrive/padded.csv (@($header -replace ',|$', ' $0') + $rows)
        $results = Import-Csv $TestDrive/padded.csv | Compare-CloudRun -Baseline $inputs/clean.csv -Statistic Median -Column load, latency
        $results.Change | Should -Be 0, 0
        Import-Csv $TestDrive/padded.csv | Find-CloudRootCause -Time time -Baseline $inputs/clean.csv -WarningVariable said
        "$said" | Should -BeLike 'Nothing changed*'
    }
}
