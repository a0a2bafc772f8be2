BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $random = [random]::new(1)
    function Get-Noise { 0.6 * ($random.NextDouble() + $random.NextDouble() + $random.NextDouble() - 1.5) }

    $rows = foreach ($i in 1..2000) {
        $z = 4 * $random.NextDouble() - 2
        [pscustomobject]@{
            a = $z + (Get-Noise)
            b = 2 * [math]::Tanh($z) + (Get-Noise)
            c = [math]::Exp($z / 2) + (Get-Noise)
            d = -$z + (Get-Noise)
            e = $z + $z * $z / 4 + (Get-Noise)
        }
    }
    $results = $rows | Find-CloudRelation

    function Get-Graph([object[]] $Result) {
        $Result | Export-CloudReport $TestDrive/graph.mmd
        Get-Content $TestDrive/graph.mmd
    }
}

Describe 'HiddenGroup' {
    It 'is drawn as one node, also from the pairs of a target' {
        foreach ($screen in $results, ($rows | Find-CloudRelation -Target c)) {
            $graph = Get-Graph $screen
            $graph -like '*(("hidden cause*' | Should -HaveCount 1
            $graph -like '* -.-> *' | Should -HaveCount 5
            $graph -like '*<-.->*' | Should -BeNullOrEmpty
        }
    }

    It 'is reported for a target that lies downstream of it' {
        $wider = $rows | Select-Object *, @{ Name = 'target'; Expression = { [math]::Pow($_.c, 3) + (Get-Noise) } }
        $screen = $wider | Find-CloudRelation -Target target -WarningVariable doubts
        $doubts.Message | Should -Contain 'A hidden cause drives a, b, c, d and e.'

        $screen | Export-Clixml $TestDrive/target.xml
        foreach ($kept in $screen, (Import-Clixml $TestDrive/target.xml)) {
            $graph = Get-Graph $kept
            $graph -like '*(("hidden cause*' | Should -HaveCount 1
            $graph -like '*<-.->*' | Should -BeNullOrEmpty
        }
    }

    It 'survives <Name> and reaches the report' -ForEach @(
        @{ Name = 'JSON'; Trip = { $results | ConvertTo-Json | ConvertFrom-Json } }
        @{ Name = 'CLIXML'; Trip = { $results | Export-Clixml $TestDrive/r.xml; Import-Clixml $TestDrive/r.xml } }
    ) {
        $back = & $Trip
        $back[0].HiddenGroup -join ' ' | Should -Be 'a b c d e'
        Get-Graph $back | Should -Be (Get-Graph $results)
    }

    It 'keeps several causes apart from one in a list as JSON' {
        $several = $results | ConvertTo-Json -Depth 3 | ConvertFrom-Json
        $several | ForEach-Object { $_.Codelengths[0].Family = 'Hidden causes' }
        $live = $several | Assert-CloudRelation -Expect Confounded -PassThru
        (Get-Graph ($live | ConvertTo-Json | ConvertFrom-Json)) -like '*"hidden causes"*' | Should -HaveCount 1
    }

    It 'is in the list view only when there is one' {
        $results[0] | Format-List | Out-String | Should -Match 'HiddenGroup : a, b, c, d, e'
        Invoke-CloudInference -Path $server -X load -Y latency | Out-String | Should -Not -Match HiddenGroup
    }

    It 'is refused without its codelengths' {
        $damaged = $results[0] | ConvertTo-Json | ConvertFrom-Json
        $damaged.Codelengths = @()
        { Get-Graph $damaged } | Should -Throw -ErrorId 'NotAResult,*'
    }
}
