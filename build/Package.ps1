# Writes the module's package and that of Cloud.Core into artifacts/.
[CmdletBinding()]
param()

$artifacts = Join-Path $PWD 'artifacts'
$stage = Join-Path $artifacts 'stage/Cloud'
Remove-Item -LiteralPath $stage -Recurse -Force -ErrorAction Ignore
Remove-Item artifacts/*.nupkg
Copy-Module $stage
Compress-PSResource -Path $stage -DestinationPath $artifacts
Invoke-Dotnet pack src/Cloud.Core --configuration Release --no-build --output $artifacts --verbosity quiet
Get-ChildItem artifacts/*.nupkg | ForEach-Object { Write-Host "Wrote $($_.FullName)" }
