BeforeAll {
    . $PSScriptRoot/Setup.ps1
    . $root/build/Common.ps1
    $program, $prefix = Get-PowerShellCommand
    $packages = $env:CLOUD_PACKAGES ?? (Join-Path $HOME '.nuget/packages')

    Set-Content -LiteralPath $TestDrive/session.ps1 @'
param($Root, $Packages, $Order)
$ErrorActionPreference = 'Stop'

function Use-Cloud {
    Import-Module "$Root/Cloud.psd1"
    $table = [Cloud.Core.Table]::Read("$Root/examples/server.csv")
    $result = [Cloud.Core.CausalInference]::Infer($table['load'], $table['latency'])
    $result | Export-CloudReport "$PSScriptRoot/$Order.svg"
    $result.Summary
}

function Use-Older {
    Add-Type -LiteralPath "$Packages/mathnet.numerics/4.15.0/lib/netstandard2.0/MathNet.Numerics.dll"
    Add-Type -LiteralPath "$Packages/oxyplot.core/2.0.0/lib/netstandard1.0/OxyPlot.dll"
    $factorial = [MathNet.Numerics.SpecialFunctions]::Factorial(4)
    $colour = [OxyPlot.OxyColor]::FromRgb(1, 2, 3)
    $versions = [MathNet.Numerics.SpecialFunctions], [OxyPlot.OxyColor] |
        ForEach-Object { $_.Assembly.GetName().Version.ToString(2) }
    "$factorial $colour $versions"
}

$Order.Split('-') | ForEach-Object { & "Use-$_" }
'@
}

Describe 'Older versions of the libraries in the same process' {
    It 'break neither side in the order <_>' -ForEach 'Older-Cloud-Older', 'Cloud-Older-Cloud' {
        $expected = @{ Cloud = 'load drives latency.'; Older = '24 #ff010203 4.15 2.0' }
        $lines = & $program @($prefix) -NoProfile -File $TestDrive/session.ps1 $root $packages $_
        $lines | Should -Be $expected[$_.Split('-')]
    }
}
