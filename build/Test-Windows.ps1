# Runs the Pester suite on a Windows build of PowerShell: this one on Windows, and one under Wine elsewhere.
[CmdletBinding()]
param([string[]] $Path = @('tests/Pester', 'examples'))

Invoke-Dotnet restore tests/Cloud.PowerShell.Tests --verbosity quiet
$packages = dotnet msbuild tests/Cloud.PowerShell.Tests -getProperty:NuGetPackageRoot
$results = [IO.Directory]::CreateDirectory((Join-Path $PWD 'artifacts/test-results')).FullName
$summary = Join-Path $results 'pester-windows.json'
Remove-Item -LiteralPath $summary -ErrorAction Ignore

function Invoke-UnderWine {
    if (@(Get-Command wine, wineserver, script -CommandType Application -ErrorAction Ignore | Group-Object Name).Count -lt 3) {
        throw 'This task needs Wine and script. On Debian: sudo apt-get install wine wine64 bsdutils'
    }
    Invoke-Dotnet build tests/Cloud.HostWindows --configuration Release --verbosity quiet

    # Wine's drive Z: is the root. Its own folder is outside the clone, since it holds a link to that root.
    $prefix = [IO.Directory]::CreateTempSubdirectory('cloud-wine-')

    # The guides use Compress-Archive, which an installed PowerShell has and this host lacks.
    $modules = $prefix.CreateSubdirectory('modules')
    $archive = Get-Module Microsoft.PowerShell.Archive -ListAvailable | Select-Object -First 1
    Copy-Item -LiteralPath $archive.ModuleBase -Destination (Join-Path $modules $archive.Name) -Recurse
    $settings = @{
        WINEPREFIX                     = $prefix.FullName
        WINEDEBUG                      = '-all'
        DOTNET_EnableWriteXorExecute   = '0' # With it, .NET dies in a finaliser under Wine.
        CLOUD_PACKAGES                 = "Z:$packages"
        CLOUD_PESTER                   = "Z:${packages}pester/5.9.1/tools/Pester.psd1"
        NO_COLOR                       = '1'
        PSModulePath                   = "Z:$modules"
        POWERSHELL_TELEMETRY_OPTOUT    = '1'
    }
    $variables = $settings.GetEnumerator() | ForEach-Object { "$($_.Key)=$($_.Value)" }
    $suite = "./build/Invoke-Pester.ps1 `$env:CLOUD_PESTER artifacts/test-results/pester-windows.json $($Path -join ',')"
    $shell = "wine artifacts/bin/Cloud.HostWindows/release/pwsh.exe -NoProfile -NonInteractive -ExecutionPolicy Bypass -Command '$suite'"
    try {
        env @variables wine winecfg -v win10

        # PowerShell needs a console, which Wine gives only to a program that has a terminal.
        env @variables script --quiet --command "stty cols 200; $shell" /dev/null
    }
    finally {
        env @variables wineserver -k
        env @variables wineserver -w
        rm -rf $prefix.FullName
    }
}

if ($IsWindows) {
    $env:CLOUD_PACKAGES = $packages
    Invoke-PowerShell build/Invoke-Pester.ps1 (Join-Path $packages 'pester/5.9.1/tools/Pester.psd1') $summary
}
else {
    Invoke-UnderWine
}

$counts = Get-Content -LiteralPath $summary | ConvertFrom-Json
Write-Host "$($counts.Passed) passed, $($counts.Failed) failed, $($counts.Skipped) skipped"
if ($counts.Failed -or -not $counts.Passed) { throw 'Tests failed.' }
