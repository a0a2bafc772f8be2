# Puts the module in the current user's module path, in place of the same version.
[CmdletBinding()]
param()

$modules = if ($IsWindows) {
    Join-Path ([Environment]::GetFolderPath('MyDocuments')) 'PowerShell/Modules'
}
else {
    Join-Path ($env:XDG_DATA_HOME ? $env:XDG_DATA_HOME : (Join-Path $HOME '.local/share')) 'powershell/Modules'
}
$target = Join-Path $modules 'Cloud' (Import-PowerShellDataFile Cloud.psd1).ModuleVersion
if (Test-Path -LiteralPath $target) { Remove-Item -LiteralPath $target -Recurse -Force }
Copy-Module $target
Write-Host "Installed in $target. A new PowerShell session finds the commands by itself."
