# Writes the module's package and that of Cloud.Core into artifacts/.
[CmdletBinding()]
param()

$artifacts = Join-Path $PWD 'artifacts'
Get-ChildItem -LiteralPath $artifacts -Filter *.nupkg | ForEach-Object Delete
Compress-Module $artifacts
Invoke-Dotnet pack src/Cloud.Core --configuration Release --no-build --output $artifacts --verbosity quiet
Get-ChildItem -LiteralPath $artifacts -Filter *.nupkg | ForEach-Object { Write-Host "Wrote $($_.FullName)" }
