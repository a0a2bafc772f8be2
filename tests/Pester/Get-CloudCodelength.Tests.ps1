BeforeAll { . $PSScriptRoot/Setup.ps1 }

Describe 'Get-CloudCodelength' {
    It 'gives a number of bins the same length among a thousand others' {
        $many = Get-CloudCodelength -Path $server load -XBins (2..1000) -AllBins
        foreach ($bins in 2, 7, 100, 1000) {
            $alone = Get-CloudCodelength -Path $server load -XBins $bins
            ($many | Where-Object XBins -EQ $bins).Bits | Should -Be $alone.Bits
        }
    }

    It 'gives the rows behind a verdict' {
        $rows = Get-CloudCodelength -Path $server -X load -Y latency
        $rows.Bits | Should -Be (Invoke-CloudInference -Path $server -X load -Y latency).Codelengths.Bits
        $rows.Count | Should -Be 4
    }

    It 'gives every grid point with -AllBins' {
        $rows = Get-CloudCodelength -Path $server -X load -Y latency -XBins 4, 7 -YBins 2, 3, 5 -AllBins
        $rows.Count | Should -Be 24
        $rows.XBins | Select-Object -Unique | Should -Be 4, 7
    }

    It 'gives the stochastic complexity of one column' {
        # Ten fair coin flips cost 10 bits, and log2 C(2, 10) is 2.2204.
        $row = Get-CloudCodelength -XValue (@('heads', 'tails') * 5) -Method Classic
        [math]::Round($row.Bits, 4) | Should -Be 12.2204
        $row.Model | Should -BeNullOrEmpty
    }
}
