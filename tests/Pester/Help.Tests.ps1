BeforeDiscovery {
    $root = Split-Path (Split-Path $PSScriptRoot)
    $commands = (Import-PowerShellDataFile $root/Cloud.psd1).CmdletsToExport
    $examples = foreach ($page in Get-Item $root/README.md, $root/docs/*.md, $root/docs/*/*.md) {
        $number = 0
        foreach ($match in [regex]::Matches((Get-Content -LiteralPath $page.FullName -Raw), '(?s)```powershell\n(?<code>.*?)```\n(\n```text\n(?<output>.*?)```)?')) {
            @{ Page = $page.Name; Number = ++$number; Code = $match.Groups['code'].Value; Output = $match.Groups['output'].Value }
        }
    }
}

BeforeAll { . $PSScriptRoot/Setup.ps1 }

Describe 'Help' {
    It 'covers <_> and each of its parameters' -ForEach $commands {
        $help = Get-Help $_ -Full
        $help.Description.Text | Should -Not -BeNullOrEmpty
        $help.Examples.Example.Code | Should -Match $_
        $own = (Get-Command $_).Parameters.Keys | Where-Object { $_ -notin [Management.Automation.Cmdlet]::CommonParameters }
        $help.Parameters.Parameter.Where({ $_.Description.Text }).Name | Sort-Object | Should -Be ($own | Sort-Object)
    }

    It 'has a topic that explains every property and error ID' {
        $topic = Get-Content $root/en-US/about_Cloud.help.txt -Raw
        [Cloud.Core.InferenceResult].GetProperties().Name + [Cloud.Core.EffectResult].GetProperties().Name + [Cloud.Core.ComparisonResult].GetProperties().Name + [enum]::GetNames([Cloud.Core.CloudError]) | Where-Object { $topic -cnotmatch "\b$_\b" } | Should -BeNullOrEmpty
    }
}

Describe 'Examples' {
    BeforeAll {
        Copy-Item $root/examples $TestDrive -Recurse
        Push-Location $TestDrive
    }
    AfterAll { Pop-Location }

    It 'runs example <Number> of <Page>' -ForEach $examples {
        $ErrorActionPreference = 'Stop'
        $text = Use-Culture en-US { & ([scriptblock]::Create($Code.Replace('./Cloud.psd1', '$root/Cloud.psd1'))) | Out-String -Width 80 }
        if ($Output) { $text.Trim().ReplaceLineEndings("`n") | Should -BeExactly $Output.Trim() }
        elseif ($Code -match 'Assert-|Export-' -and $Code -notmatch '-PassThru') { $text | Should -BeNullOrEmpty }
        else { $text | Should -Match '\w' }
    }

    It 'draw the picture <_> of the guides' -ForEach (Get-Item $root/docs/guide/*.svg).Name {
        (Get-Content $_ -Raw).ReplaceLineEndings("`n") | Should -BeExactly (Get-Content $root/docs/guide/$_ -Raw)
    }
}

Describe 'Links between pages' {
    It 'lead to a file, and to a heading in it' {
        $broken = foreach ($page in Get-Item $root/*.md, $root/docs/*.md, $root/docs/*/*.md) {
            foreach ($link in [regex]::Matches((Get-Content $page -Raw), '\]\((?!https:)(?<file>[^)#]*)#?(?<heading>[^)]*)\)')) {
                $file, $heading = $link.Groups['file', 'heading'].Value
                $target = $file ? (Join-Path $page.DirectoryName $file) : $page.FullName
                $isThere = Test-Path $target
                if ($isThere -and $heading) {
                    $isThere = $heading -in (@(Get-Content $target) -match '^#' -replace '^#+ |[^\w -]' -replace ' ', '-')
                }
                if (-not $isThere) { "$($page.Name): $link" }
            }
        }

        $broken | Should -BeNullOrEmpty
    }

    It 'lead from the README to every page' {
        $readme = Get-Content $root/README.md -Raw
        $pages = Get-Item $root/docs/*.md, $root/docs/*/*.md | ForEach-Object { [IO.Path]::GetRelativePath($root, $_).Replace('\', '/') }

        $pages | Should -Contain 'docs/guide/pair.md'
        $pages | Where-Object { -not $readme.Contains("]($_") } | Should -BeNullOrEmpty
    }
}

Describe 'Tab completion' {
    It 'completes <Line>' -ForEach @(
        @{ Line = 'Invoke-CloudInference -Path clean.csv -X l'; Expected = 'load', 'latency' }
        @{ Line = 'Import-Csv clean.csv | Invoke-CloudInference -X l'; Expected = 'load', 'latency' }
        @{ Line = "Import-CloudData -Path 'clean.csv' | Sort-Object time | Find-CloudRelation -Target lo"; Expected = 'load' }
        @{ Line = 'Import-CloudData clean.csv -Culture de-D'; Expected = 'de-DE' }
        @{ Line = 'Import-CloudData clean.csv -Encoding windows-1251'; Expected = 'windows-1251' }
        @{ Line = 'Import-CloudData ../tools/blank-first-sheet.xlsx -Worksheet Da'; Expected = 'Data' }
        @{ Line = 'Find-CloudRelation -Path grafana-long.csv -Target lat'; Expected = 'latency' }
        @{ Line = 'Test-CloudRelation -LiteralPath perfmon.csv -Given Latency'; Expected = "'\\WEB01\Web Service(_Total)\Latency'" }
    ) {
        Push-Location $inputs
        try { (TabExpansion2 $Line $Line.Length).CompletionMatches.CompletionText | Should -Be $Expected }
        finally { Pop-Location }
    }

    It "runs none of the user's code" {
        $line = "Import-Csv `$(New-Item '$TestDrive/ran') | Invoke-CloudInference -X l"

        $null = TabExpansion2 $line $line.Length
        "$TestDrive/ran" | Should -Not -Exist
    }
}
