BeforeDiscovery {
    $forms = 'live', 'CLIXML' | ForEach-Object { @{ Form = $_ } }
}

BeforeAll {
    . $PSScriptRoot/Setup.ps1

    # Results with made-up numbers: stored properties are read back, and handed over as a cmdlet would.
    $handover = [Cloud.PowerShell.Views.ResultViews].Assembly.GetType('Cloud.PowerShell.Results.MeasurementResults')
    function Read-Result([psobject] $Stored) {
        $handover.GetMethod('Read').CreateDelegate([Func[psobject, Cloud.Core.Measurement]]).Invoke($Stored)
    }

    function New-Effect([hashtable] $With = @{}, [switch] $AsTable, [switch] $Curved) {
        $properties = @{
            X = 'deploy'; From = 0; To = 1; Given = 'rps', 'label'; Column = 'elapsed'; Statistic = 'Mean'; Unit = 'ms'
            Before = 285.2; After = 339.3; Change = 54.1; Low = 41; High = 67.2; RelativeChange = 0.19
            Verdict = 'Higher'; UnadjustedChange = -47; Robustness = 0.234; RowCount = 12000; DroppedRowCount = 7
            Warnings = @('Adjusting reverses the sign.')
            Summary = 'elapsed rises by 54 (41 to 67), or 19%, as deploy goes from 0 to 1, with rps and label held fixed.'
        }
        foreach ($name in $With.Keys) { $properties[$name] = $With[$name] }
        $stored = [pscustomobject]$properties
        if ($Curved) {
            $curve = '1:{"X":[0,1],"Level":[285,339],"Low":[280,330],"High":[290,348],"From":0,"To":1,"XKind":0}'
            $notes = [Management.Automation.PSMemberInfo[]]@([psnoteproperty]::new('Curve', $curve))
            $stored.PSObject.Members.Add([Management.Automation.PSMemberSet]::new('PSCloudChart', $notes))
        }
        $wrap = $handover.GetMethod('Wrap').CreateDelegate([Func[Cloud.Core.Measurement, bool, psobject]])
        $wrap.Invoke((Read-Result $stored), $AsTable.IsPresent)
    }

    function Copy-Result([object[]] $Result, [string] $Form) {
        switch ($Form) {
            'live' { $Result }
            'CLIXML' { $Result | Export-Clixml $TestDrive/copy.xml; Import-Clixml $TestDrive/copy.xml }
            'JSON' { $Result | ConvertTo-Json -WarningAction Stop | ConvertFrom-Json }
            'hashtables' { $Result | ConvertTo-Json -WarningAction Stop | ConvertFrom-Json -AsHashtable }
        }
    }

    function Get-Line([object[]] $Result) { ($Result | Out-String -Width 80 -Stream).TrimEnd() -ne '' }

    function Get-Sentence([object[]] $Result) { (Get-Line $Result) -join ' ' -replace ' +', ' ' }

    $share = @{
        Column = 'status'; Statistic = 'Share'; Category = '500'; Unit = $null; Before = 0.02; After = 0.051
        Change = 0.031; Low = 0.019; High = 0.043; RelativeChange = 1.55
    }
    $missing = @{
        Verdict = 'Missing'; After = $null; Change = $null; Low = $null; High = $null; RelativeChange = $null
        Robustness = $null
    }
    $several = @(
        New-Effect -AsTable -Curved
        New-Effect -AsTable @{ Group = 'eu'; Statistic = 'P95'; From = 'a'; To = 'b' }
        New-Effect -AsTable ($missing + @{ Group = 'us'; From = $false; To = $true })
        New-Effect -AsTable @{ From = [timespan]'00:00:01.5'; To = [timespan]'00:02:00'; Warnings = @() }
        New-Effect -AsTable @{ From = [datetime]'2024-03-01'; To = [datetime]'2024-03-02 12:30' }
    )
}

Describe 'A lone effect' {
    It 'is a list, <Form>' -ForEach $forms {
        Get-Sentence (Copy-Result (New-Effect) $Form) | Should -BeExactly (@(
                'Summary : elapsed rises by 54 (41 to 67), or 19%, as deploy goes from 0 to 1, with rps and label held fixed.'
                'Assumes : deploy is the cause, and nothing but rps and label drives both it and elapsed.'
                'Verdict : Higher'
                'Before : 285 ms when deploy is 0'
                'After : 339 ms when deploy is 1'
                'Change : +54.1 ms (95% interval +41 to +67.2), or +19%'
                'Robustness : To erase this, a hidden cause would have to explain 23% of what is left of both deploy and elapsed.'
                'RowCount : 12,000 (7 dropped)'
            ) -join ' ')
    }

    It 'shows a share in percent, and its change in points' {
        Get-Sentence (New-Effect $share) | Should -BeLike '*Before : 2% when*5.1% when*: +3.1 points (95% interval +1.9 to +4.3) Rob*'
    }

    It 'needs no hidden cause if its interval includes 0' {
        Get-Sentence (New-Effect @{ Low = -1; Given = @() }) | Should -BeLike '*nothing else drives*No hidden cause is needed*'
    }

    It 'shows no change if a side is missing' {
        Get-Sentence (New-Effect $missing) | Should -BeLike '*After : missing when deploy is 1 RowCount*'
    }

    It 'keeps its words whole in culture "<_>"' -ForEach '', 'en-US', 'ja-JP' {
        $effect = New-Effect
        Use-Culture $_ { Get-Sentence $effect } | Should -BeLike "*$($effect.Summary)*both it and elapsed.*"
    }

    It 'can be a table too' {
        New-Effect | Format-Table | Out-String -Width 80 | Should -Match 'elapsed mean, 0 to 1 +285 ms'
    }
}

Describe 'Several measurements' {
    It 'are a table that states its assumption once, <Form>' -ForEach $forms {
        $lines = Get-Line (Copy-Result $several $Form)
        $lines -match 'Assumes that deploy is the cause' | Should -HaveCount 1
        $lines -match '^Measured +Before +After +Change +95% interval Verdict$' | Should -HaveCount 1
        $lines -match '^elapsed mean, 0 to 1 +285 ms +339 ms +\+19% +\+14 to \+24% Higher$' | Should -HaveCount 1
        $lines -match '^eu: elapsed P95, a to b ' | Should -HaveCount 1
        $lines -match '^False to True$' | Should -HaveCount 1
        $lines -match '^us: .* 285 ms +missing +Missing$' | Should -HaveCount 1
    }

    It 'show shares in percent, and their changes in points' {
        Get-Sentence (New-Effect $share -AsTable) | Should -BeLike '* 2% 5.1% +3.1 pts +1.9 to +4.3 Higher*'
    }

    It 'can be lists too' {
        $several | Format-List | Out-String -Width 80 | Should -Match 'Group +: eu'
    }
}

Describe 'The views of measurements' {
    It 'let no name steer the terminal, and lose none of it, as a table: <_>' -ForEach $false, $true {
        $name = "a`e[2Jb`u{202E}" + ('#' * 90)
        $effect = New-Effect @{ Group = $name; X = $name; Column = $name; To = $name; Unit = "`a" } -AsTable:$_
        $text = (Get-Line $effect) -join ''
        $text | Should -Not -Match '[\a\u202E]|\e\[2J'
        ($text -replace '[^#]').Length | Should -Be (90 * ($_ ? 5 : 8))
    }

    It 'are the same under ConstrainedLanguage' {
        $state = [initialsessionstate]::CreateDefault2()
        $state.ImportPSModule("$root/Cloud.psd1")
        $shell = [powershell]::Create($state)
        try {
            $shell.Runspace.SessionStateProxy.LanguageMode = 'ConstrainedLanguage'
            $script = '"$($ExecutionContext.SessionState.LanguageMode)"; foreach ($set in $args) { $set | Out-String -Width 80 }'
            $mode, $list, $table = $shell.AddScript($script).AddArgument((New-Effect)).AddArgument($several).Invoke()
            $mode | Should -Be ConstrainedLanguage
            $list | Should -BeExactly (New-Effect | Out-String -Width 80)
            $table | Should -BeExactly ($several | Out-String -Width 80)
        }
        finally {
            $shell.Dispose()
        }
    }
}

Describe 'Stored measurements' {
    It 'come back whole from <_>' -ForEach 'CLIXML', 'JSON', 'hashtables' {
        $copies = Copy-Result $several $_
        $copies.Verdict | Should -Be Higher, Higher, Missing, Higher, Higher
        $copies[0].Verdict | Should -BeOfType string
        $rebuilt = $copies | ForEach-Object { Read-Result $_ }
        $rebuilt | ConvertTo-Json | Should -BeExactly ($several | ConvertTo-Json)
        $rebuilt.From.ForEach({ $_.GetType().Name }) | Should -Be Double, String, Boolean, TimeSpan, DateTime
    }

    It 'give the same page, with the curve, from <_>' -ForEach 'CLIXML' {
        $page = Get-Report (Copy-Result $several $_)
        $page | Should -Match 'The curve'
        $page | Should -BeExactly (Get-Report $several)
    }

    It 'lose only the curve in JSON' {
        Get-Report (Copy-Result (New-Effect -Curved) JSON) | Should -BeExactly (Get-Report (New-Effect))
    }

    It 'keep the curve out of CSV' {
        $several | ConvertTo-Csv | Out-String | Should -Not -Match 'Curve|Chart'
    }

    It 'are no result after CSV' {
        { Get-Report ($several | ConvertTo-Csv | ConvertFrom-Csv) } | Should -Throw -ErrorId 'NotAResult,*'
    }

    It 'are no result with <Name> set to "<Value>"' -ForEach @(
        @{ Name = 'Verdict'; Value = 'Better' }
        @{ Name = 'Verdict'; Value = $null }
        @{ Name = 'Change'; Value = 'much' }
        @{ Name = 'Before'; Value = $null }
        @{ Name = 'Low'; Value = 1000 }
        @{ Name = 'X'; Value = $null }
        @{ Name = 'Given'; Value = $null }
        @{ Name = 'From'; Value = 1, 2 }
        @{ Name = 'RowCount'; Value = 1e30 }
    ) {
        $damaged = Copy-Result (New-Effect) JSON
        $damaged.$Name = $Value
        { Get-Report $damaged } | Should -Throw -ErrorId 'NotAResult,*'
    }
}

Describe 'Export-CloudReport with measurements' {
    It 'writes <Extension>' -ForEach @(
        @{ Extension = 'html'; Text = '<!DOCTYPE html>*The effect of deploy on elapsed*<svg*' }
        @{ Extension = 'svg'; Text = '<svg*Change in elapsed (ms)*' }
        @{ Extension = 'dot'; Text = 'digraph*n0 -> n1*+54.1 ms*' }
        @{ Extension = 'mmd'; Text = 'flowchart*n0 -->|0 to 1*| n1*' }
    ) {
        Get-Report $several $Extension | Should -BeLike $Text
    }

    It 'warns of a graph that Mermaid would refuse' {
        @(New-Effect) * 501 | Export-CloudReport $TestDrive/large.mmd -WarningVariable warned
        "$warned" | Should -BeLike '*501 edges*'
    }

    It 'refuses other kinds of result beside them, and writes nothing' {
        $pair = Invoke-CloudInference -Path $server load latency
        $suspect = @{ Rank = 1; Column = 'cpu'; Bits = 9; Summary = 'cpu rose.'; ReachesTarget = $false }
        foreach ($mix in ($several + $pair), (@($suspect) + $several)) {
            { $mix | Export-CloudReport $TestDrive/mixed.html } |
                Should -Throw -ErrorId 'InvalidOption,*' -ExpectedMessage '*each kind of result apart*'
        }
        "$TestDrive/mixed.html" | Should -Not -Exist
    }
}
