BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $doubts = Join-Path $root 'tests/data/doubts'
    $result = Invoke-CloudInference -Path $doubts/falling.csv -X load -Y headroom -Candidate XCausesY, Independent

    function Get-Note([scriptblock] $Run) {
        (& $Run 4>&1 | Where-Object { $_ -is [Management.Automation.VerboseRecord] }) -join "`n"
    }
}

Describe 'Trend and EffectSize' {
    It 'say that headroom falls, and by how much' {
        $result.Summary | Should -BeLike 'load drives headroom, assuming that headroom does not drive load*'
        $result.Trend | Should -Be Falls
        $result.EffectSize | Should -BeLessThan -1000
        $result | Out-String -Width 200 | Should -BeLike '*headroom falls by *'
    }

    It 'show in the table of a screen' {
        Find-CloudRelation -Path $doubts/falling.csv -Column load, headroom | Out-String -Width 200 | Should -BeLike '* headroom (falls)*'
    }

    It 'survive <Name> and reach the report' -ForEach @(
        @{ Name = 'JSON'; Trip = { $result | ConvertTo-Json | ConvertFrom-Json } }
        @{ Name = 'CLIXML'; Trip = { $result | Export-Clixml $TestDrive/r.xml; Import-Clixml $TestDrive/r.xml } }
    ) {
        $back = & $Trip
        "$($back.Trend)" | Should -Be Falls
        $back.EffectLow, $back.EffectSize, $back.EffectHigh | Should -Be $result.EffectLow, $result.EffectSize, $result.EffectHigh
        $back | Export-CloudReport $TestDrive/r.html
        Get-Content $TestDrive/r.html -Raw | Should -BeLike "*$($result.EffectSummary)*"
    }
}

Describe 'Pooled rows from the pipeline' {
    BeforeAll { $rows = Import-Csv $doubts/two-containers.csv }

    It 'are announced' {
        ($rows | Invoke-CloudInference -X load -Y latency).Warnings -like "*pool*'Container'*" | Should -HaveCount 1
        $null = $rows | Find-CloudRelation -Column load, latency -WarningVariable warnings
        @($warnings) -like "*pool*'Container'*" | Should -HaveCount 1
    }

    It 'are not announced once they are grouped' {
        ($rows | Invoke-CloudInference -X load -Y latency -GroupBy Container).Warnings -like '*pool*' | Should -BeNullOrEmpty
    }

    It 'run no getter of a column that was not asked for' {
        $calls = [Collections.Generic.List[int]]::new()
        $null = Import-Csv $server | Add-Member ScriptProperty slow { $calls.Add(1) }.GetNewClosure() -PassThru |
            Invoke-CloudInference -X load -Y latency
        $calls | Should -HaveCount 0
    }
}

Describe '-Verbose' {
    It 'says why each column got its type, and how many rows it lost' {
        $x = 1..60 | ForEach-Object { $_ % 3 }
        $y = @($null, 'NaN') + (3..60)
        $notes = Get-Note { Invoke-CloudInference -XValue $x -YValue $y -Verbose }
        $notes | Should -BeLike "*'X' lost 0 of 60*'Y' lost 2 of 60*'X' is Discrete*3 distinct*'Y' is Continuous*58 distinct*"
        Get-Note { Get-CloudCodelength -XValue $x -XType Continuous -Verbose } | Should -BeLike "*'X' is Continuous, as was asked*"
    }

    It 'does so for a screen' {
        Get-Note { Find-CloudRelation -Path $server -Column load, region -Verbose } |
            Should -BeLike "*'region' lost 0 of 600*'region' is Discrete, since it holds categories*"
    }
}
