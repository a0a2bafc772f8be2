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
    BeforeAll {
        Push-Location $root
        try { Copy-Module $TestDrive/modules/Cloud }
        finally { Pop-Location }
    }

    It 'holds its changelog and licences, and no path of the build' {
        'CHANGELOG.md', 'LICENSE', 'licenses/MPL-1.1.txt' | ForEach-Object { "$TestDrive/modules/Cloud/$_" } | Should -Exist
        $folder = [regex]::Escape((Split-Path $root -Leaf)) + '[\\/](artifacts|src)[\\/]'
        Get-ChildItem $TestDrive/modules/Cloud -Recurse -File | Select-String $folder -List | Should -BeNullOrEmpty
    }

    It 'runs every help example from another folder' {
        Set-Content $TestDrive/reader.ps1 @'
$env:PSModulePath = "$PSScriptRoot/modules" + [IO.Path]::PathSeparator + $env:PSModulePath
Set-Location (New-Item $PSScriptRoot/elsewhere -ItemType Directory)
$ErrorActionPreference = 'Stop'
$all = (Get-Command -Module Cloud).Name | ForEach-Object { (Get-Help $_).Examples.Example.Code }
foreach ($code in $all) { $null = & ([scriptblock]::Create($code)) 3>$null }
$all.Count
'@
        [int](Invoke-OwnProcess -File $TestDrive/reader.ps1) | Should -BeGreaterThan 20
    }

    It 'lets the clone be imported after it, and results still keep their names through a job' {
        Set-Content $TestDrive/twice.ps1 @'
param($Clone)
$ErrorActionPreference = 'Stop'
Import-Module $PSScriptRoot/modules/Cloud
$null = New-CloudSample NonCyclicCubic
Import-Module $Clone/Cloud.psd1
$result = Invoke-CloudInference -Path $Clone/examples/server.csv load latency
$stored = [Management.Automation.PSSerializer]::Serialize([pscustomobject]@{ Result = $result }, 1)
[Management.Automation.PSSerializer]::Deserialize($stored).Result.Verdict -eq 'XCausesY'
'@
        Invoke-OwnProcess -File $TestDrive/twice.ps1 $root | Should -Be 'True'
    }

    It 'is found by a command in a folder repository, where PSResourceGet can pack it and keep its settings apart' -Skip:(
        $IsWindows -or -not (Get-Command Compress-PSResource -ErrorAction Ignore)
    ) {
        Set-Content $TestDrive/find.ps1 @'
param($Clone)
$ErrorActionPreference = 'Stop'
$env:XDG_DATA_HOME = (New-Item $PSScriptRoot/settings -ItemType Directory).FullName
$repository = (New-Item $PSScriptRoot/repository -ItemType Directory).FullName
Set-Location -LiteralPath $Clone
. ./build/Common.ps1
Compress-Module $repository
Register-PSResourceRepository Folder $repository
(Find-PSResource -CommandName Measure-CloudEffect -Repository Folder).ParentResource.Name
'@
        Invoke-OwnProcess -File $TestDrive/find.ps1 $root | Should -Be Cloud
    }

    It 'loads by itself outside the checkout, with its help' {
        Set-Content $TestDrive/user.ps1 @'
$env:PSModulePath = "$PSScriptRoot/modules" + [IO.Path]::PathSeparator + $env:PSModulePath
Set-Location $PSScriptRoot
(New-CloudSample NonCyclicCubic | Invoke-CloudInference X Y | Export-CloudReport a.svg -PassThru).Name
(Get-Help about_Cloud | Out-String).Contains('Undecided')
'@
        & $program @($prefix) -NoProfile -File $TestDrive/user.ps1 | Should -Be 'a.svg', 'True'
    }
}
