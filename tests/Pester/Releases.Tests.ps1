BeforeDiscovery {
    $stored = foreach ($file in Get-ChildItem $PSScriptRoot/../data/stored -Recurse -File) {
        @{ Name = "$($file.Directory.Name)/$($file.Name)"; File = $file.FullName }
    }
}

BeforeAll { . $PSScriptRoot/Setup.ps1 }

Describe 'A script written for an earlier release' {
    BeforeAll {
        Copy-Item $root/examples $TestDrive -Recurse
        Push-Location $TestDrive
    }

    AfterAll { Pop-Location }

    It 'runs without an error: <Release>' -ForEach @(
        @{ Release = '0.1.0'; Finding = 'load drives latency.' }
        @{ Release = '0.2.0'; Finding = '*(backup)\IO Write MB/sec rose from*' }
        @{ Release = '0.3.0'; Finding = '*(backup)\IO Write MB/sec rose from*' }
    ) {
        $ErrorActionPreference = 'Stop'
        $output = & $root/tests/data/scripts/$Release.ps1 4> $null

        @($output | ForEach-Object { $_.Summary }) -like $Finding | Should -Not -BeNullOrEmpty
        'latency.html' | Should -Exist
    }
}

Describe 'What a release stored' {
    BeforeAll {
        function Open-Stored([string] $File) {
            $File -like '*.json' ? (Get-Content $File -Raw | ConvertFrom-Json) : (Import-Clixml $File)
        }
    }

    It 'opens whole: <Name>' -ForEach $stored {
        $results = Open-Stored $File
        $page = [Net.WebUtility]::HtmlDecode((Get-Report $results))
        foreach ($result in $results) {
            $page.Contains($result.Summary.Replace('\\WEB01\', '')) -or $page.Contains($result.Summary.Replace('\\WEB01\Web Service\', '')) |
                Should -BeTrue -Because $result.Summary
        }
        if ($File -like '*.clixml') { $page | Should -Match '<svg' }
        if ($results[0].Explains) { $page | Should -Match 'What accounts for' }

        if ($results[0].BestModel) {
            $back = $results | Assert-CloudRelation -Expect $results.Verdict -PassThru
            foreach ($property in 'X', 'Y', 'Confidence', 'Strength', 'Lag', 'EffectSize', 'Explains', 'OwnPastExplains') {
                "$($back.$property)".Trim() | Should -Be "$($results.$property)".Trim() -Because $property
            }
        }
    }

    It 'keeps each part of its page: <Name>' -ForEach @(
        @{ Name = 'result.clixml'; Page = '*load drives latency*Resamples*Warning*<svg*Extra bits*' }
        @{ Name = 'result.json'; Page = '*load drives latency*Resamples*Warning*Extra bits*' }
        @{ Name = 'results.json'; Page = '*load drives latency*Extra bits*' }
        @{ Name = 'root-causes.clixml'; Page = '*Over time*How it spread*' }
        @{ Name = 'root-causes.json'; Page = '*no charts*How it spread*' }
        @{ Name = 'root-causes.clixml'; Page = '*Write MB/sec rose from 8.1 to 21.6*308.3*Queue Length rose*Latency rose*Jobs rose*' }
        @{ Name = 'root-causes.json'; Page = '*Write MB/sec rose from 8.1 to 21.6*308.3*Queue Length rose*Latency rose*Jobs rose*' }
        @{ Name = '0.4.0/effect.clixml'; Page = '*Assumes that rps is the cause*The curve*' }
        @{ Name = '0.4.0/history.clixml'; Page = '*The histor*<svg*' }
    ) {
        Get-Report (Open-Stored $root/tests/data/stored/$Name) | Should -BeLike $Page
    }

    It 'gains no effect or hidden cause that release 0.1.0 did not have: <_>' -ForEach 'result.clixml', 'result.json' {
        $old = Open-Stored $root/tests/data/stored/$_
        Get-Report $old | Should -Not -Match 'rises|falls|no one direction'
        Get-Report $old mmd | Should -BeLike '* --> *'
        Get-Report $old mmd | Should -Not -BeLike '*hidden*'
    }
}
