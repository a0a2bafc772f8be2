BeforeAll {
    . $PSScriptRoot/Setup.ps1
    . $root/build/Common.ps1
    $program, $prefix = Get-PowerShellCommand
}

Describe 'The script linter' {
    It 'finds each kind of fault' {
        Set-Content $TestDrive/faulty.ps1 'param($Untyped)', '% { 1 }', 'Get-Item -Nonsense', 'Get-CloudNothing', 'if ('
        $found = & $program @($prefix) -NoProfile -File $root/build/Test-Script.ps1 -Root $TestDrive
        $LASTEXITCODE | Should -Be 1
        $found[-1] | Should -Match ': [5-9] problems'
    }
}

Describe 'The installed module' {
    It 'loads by itself outside the checkout, with its help' {
        Push-Location $root
        try { Copy-Module $TestDrive/modules/Cloud }
        finally { Pop-Location }
        Set-Content $TestDrive/user.ps1 @'
$env:PSModulePath = "$PSScriptRoot/modules" + [IO.Path]::PathSeparator + $env:PSModulePath
Set-Location $PSScriptRoot
(New-CloudSample NonCyclicCubic | Invoke-CloudInference X Y | Export-CloudReport a.svg -PassThru).Name
(Get-Help about_Cloud | Out-String).Contains('Undecided')
'@
        & $program @($prefix) -NoProfile -File $TestDrive/user.ps1 | Should -Be 'a.svg', 'True'
    }
}
