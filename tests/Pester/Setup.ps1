# Dot-sourced by each test file.
$root = Split-Path (Split-Path $PSScriptRoot)
$inputs = Join-Path $root 'tests/data/inputs'
$server = Join-Path $root 'examples/server.csv'
Import-Module (Join-Path $root 'Cloud.psd1')
$WarningPreference = $ProgressPreference = 'SilentlyContinue'

function Get-Bits([Parameter(ValueFromPipeline)] [object] $Result) {
    process { ($Result.Codelengths | ForEach-Object { '{0} {1}' -f $_.Model, [long]($_.Bits * 1e4) }) -join ' ' }
}

function Get-Report([object[]] $Result, [string] $Extension = 'html') {
    [IO.File]::ReadAllText(($Result | Export-CloudReport "$TestDrive/report.$Extension" -PassThru).FullName)
}

# Starts this PowerShell again, with the arguments of its command line.
function Invoke-OwnProcess {
    . $root/build/Common.ps1
    $program, $prefix = Get-PowerShellCommand
    & $program @($prefix) -NoProfile -NonInteractive @args
}

function Use-Culture([string] $Name, [scriptblock] $Script) {
    $before = [cultureinfo]::CurrentCulture
    try {
        [cultureinfo]::CurrentCulture = $Name
        & $Script
    }
    finally {
        [cultureinfo]::CurrentCulture = $before
    }
}

function Get-FreePort {
    $listener = [Net.Sockets.TcpListener]::new([ipaddress]::Loopback, 0)
    $listener.Start()
    try { $listener.LocalEndpoint.Port }
    finally { $listener.Stop() }
}

# Tries something until it stops failing, as a server that has just been started does.
function Wait-Success([scriptblock] $Attempt) {
    foreach ($try in 1..300) {
        try { return & $Attempt }
        catch { Start-Sleep -Milliseconds 100 }
    }
    & $Attempt
}
