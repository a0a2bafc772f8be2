BeforeAll { . $PSScriptRoot/Setup.ps1 }

Describe 'New-CloudSample' {
    It 'repeats for a seed and differs between seeds' {
        $first, $again, $other = 7, 7, 8 | ForEach-Object { (New-CloudSample NonCyclicCubic -Count 20 -Seed $_).Y -join ' ' }
        $again | Should -Be $first
        $other | Should -Not -Be $first
    }

    It 'gives the rows asked for in every scenario' {
        foreach ($scenario in [enum]::GetNames([Cloud.Core.Scenario])) {
            foreach ($count in 1, 3, 50) { @(New-CloudSample $scenario -Count $count).Count | Should -Be $count }
        }
    }

    It 'generates <Type><Model> so that Classic finds it' -ForEach @(
        foreach ($type in 'Discrete', 'Mixed', 'Continuous') {
            foreach ($model in 'Independent', 'Confounded', 'XCausesY', 'YCausesX') { @{ Type = $type; Model = $model } }
        }
    ) {
        (New-CloudSample "$Type$Model" -Count 5000 -Seed 1 | Invoke-CloudInference X Y -Method Classic).Verdict | Should -Be $Model
    }
}
