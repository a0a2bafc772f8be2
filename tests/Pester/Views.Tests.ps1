BeforeDiscovery {
    $terminals = foreach ($culture in '', 'en-US', 'ja-JP') {
        foreach ($width in 80, 120) { @{ Culture = $culture; Width = $width } }
    }
}

BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $screen = & $root/examples/Find-LatencyCause.ps1

    $disk = '\\SQLCLUSTER-NODE-01.corp.example.com\PhysicalDisk(_Total)\AverageDiskQueueLength'
    $waits = '\\SQLCLUSTER-NODE-01.corp.example.com\SQLServer:WaitStatistics\PageLatchWaits'
    $rows = Import-Csv $server | ForEach-Object { [pscustomobject]@{ $disk = $_.load; $waits = $_.latency } }
    $pair = $rows | Invoke-CloudInference -X $disk -Y $waits
    $long = $rows | Find-CloudRelation
    if (-not $screen -or -not $long) { throw 'There are no results to show.' }

    function Get-Word([string[]] $Text) { $Text -split '[\s\\]+' | Where-Object { $_ } }
}

Describe 'The default views in culture "<Culture>" at <Width> columns' -ForEach $terminals {
    It 'keep the words of a summary whole' {
        foreach ($result in @($screen) + $long + $pair) {
            $view = $result.PSTypeNames -match '#Screen' ? { $result | Format-Table -View Screen } : { $result }
            $text = Use-Culture $Culture { & $view | Out-String -Width $Width }
            $shown = (Get-Word $text) -join ' '
            $shown.Contains((Get-Word $result.Summary) -join ' ') | Should -BeTrue -Because $text
        }
    }

    It 'keep the names in a link whole' {
        $text = (Get-Word (Use-Culture $Culture { $long | Out-String -Width $Width })) -join ' '
        $text.Contains('PhysicalDisk(_Total) AverageDiskQueueLength -> SQLServer:WaitStatistics PageLatchWaits') | Should -BeTrue -Because $text
    }

    It 'keep the words of a family whole' {
        foreach ($row in $pair.Codelengths) {
            $text = Use-Culture $Culture { $row | Out-String -Width $Width }
            ((Get-Word $text) -join ' ').Contains($row.Family) | Should -BeTrue -Because $text
        }
    }
}

Describe 'An undecided pair' {
    BeforeAll {
        $race = Invoke-CloudInference -Path $root/tests/data/exports/top-ten.csv -X Start -Y Finish 3>$null
    }

    It 'is what the first ten of a race come to' {
        $race.Verdict | Should -Be Undecided
    }

    It 'or the right arrow is what a share by group comes to' {
        (Invoke-CloudInference -Path $root/tests/data/exports/age-groups.csv -X Age -Y HasChildren).Verdict |
            Should -BeIn XCausesY, Undecided
    }

    It 'shows its strength, its chances and a next step, and no bare confidence, <Form>' -ForEach @(
        @{ Form = 'live'; Copy = { $race } }
        @{ Form = 'stored'; Copy = { $race | Export-Clixml $TestDrive/race.xml; Import-Clixml $TestDrive/race.xml } }
    ) {
        $text = & $Copy | Out-String -Width 80
        $text | Should -Match 'Strength +: \d\.\d{3} bits per row; the rank correlation is 0\.\d\d'
        $text | Should -Match '\d+% Start drives Finish'
        $text | Should -Match 'NextStep +: \w'
        $text | Should -Not -Match 'Confidence'
    }
}

Describe 'A view' {
    It 'of independent columns gives the largest effect that is left possible' {
        New-CloudSample -Scenario ContinuousIndependent -Count 500 -Seed 1 | Invoke-CloudInference -X X -Y Y | Out-String -Width 200 |
            Should -Match 'At most +: The mean of Y could still differ by up to \d'
    }

    It 'says that a link is assumed, and gives it no confidence' {
        $known = @{ Cause = 'load'; Effect = 'latency' }
        Find-CloudRelation -Path $server -Column load, latency -KnownLink $known | Out-String -Width 200 |
            Should -Match '\d\.\d{3} +load -> latency \(rises, assuming -KnownLink\)'
    }
}

Describe 'The links of a screen' {
    BeforeAll {
        $links = Find-CloudRelation -Path $server -ExcludeColumn request -Target load -All
        $series = Import-Csv $root/examples/hosts/web03.csv | Find-CloudRelation -Time time -Target latency
    }

    It 'have the cause on the left, though it is Y' {
        $links[0].Verdict | Should -Be YCausesX
        $links | Out-String -Width 80 | Should -Match '\d+% +\d+% load -> latency \(rises\)'
        $links | Out-String -Width 80 | Should -Match 'region, load \(no relation\)'
    }

    It 'show the own past apart, <Form>' -ForEach @(
        @{ Form = 'live'; Copy = { $series } }
        @{ Form = 'stored'; Copy = { $series | Export-Clixml $TestDrive/series.xml; Import-Clixml $TestDrive/series.xml } }
    ) {
        & $Copy | Out-String -Width 80 | Should -Match '(?s)own past and cycles explain \d+% of latency.*Explains.*\d+%'
    }
}
