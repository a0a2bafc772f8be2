# Runs the Pester suite with one version of Pester, and writes its counts as JSON.
[CmdletBinding()]
param(
    [Parameter(Mandatory)] [string] $PesterPath,
    [Parameter(Mandatory)] [string] $SummaryPath,
    [string[]] $Path = @('tests/Pester', 'examples')
)

Import-Module $PesterPath -ErrorAction Stop
Write-Host "Pester $((Get-Module Pester).Version) on PowerShell $($PSVersionTable.PSVersion)"
$result = Invoke-Pester -Path $Path -PassThru
@{
    Passed  = $result.PassedCount
    Failed  = $result.FailedCount + $result.FailedContainersCount + $result.FailedBlocksCount
    Skipped = $result.SkippedCount
} | ConvertTo-Json | Set-Content -LiteralPath $SummaryPath
exit 0
