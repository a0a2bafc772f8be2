# Writes the module's package and that of Cloud.Core into artifacts/.
[CmdletBinding()]
param()

$artifacts = Join-Path $PWD 'artifacts'
Get-ChildItem -LiteralPath $artifacts -Filter *.nupkg | ForEach-Object Delete

# Compress-PSResource reads brackets in its paths as wildcards, so it works away from the checkout.
$scratch = [IO.Directory]::CreateTempSubdirectory('cloud-package-')
try {
    $stage = Join-Path $scratch 'Cloud'
    Copy-Module $stage
    Compress-PSResource -Path $stage -DestinationPath $scratch.FullName
    $package = Get-ChildItem -LiteralPath $scratch -Filter *.nupkg
    $null = $package.CopyTo((Join-Path $artifacts $package.Name))
}
finally {
    $scratch.Delete($true)
}

Invoke-Dotnet pack src/Cloud.Core --configuration Release --no-build --output $artifacts --verbosity quiet
Get-ChildItem -LiteralPath $artifacts -Filter *.nupkg | ForEach-Object { Write-Host "Wrote $($_.FullName)" }
