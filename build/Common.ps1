# The steps that the tasks of build.ps1 share. They run from the root of the repository.

function Invoke-Dotnet {
    dotnet @args
    if ($LASTEXITCODE) { throw "dotnet $($args[0]) failed with exit code $LASTEXITCODE." }
}

# The command line that starts this PowerShell again, whether it is installed or runs as a .NET tool.
function Get-PowerShellCommand {
    [Environment]::ProcessPath
    if ((Split-Path ([Environment]::ProcessPath) -LeafBase) -eq 'dotnet') { Join-Path $PSHOME 'pwsh.dll' }
}

# A process keeps the module's DLLs until it ends, so whatever imports the module gets its own.
function Invoke-PowerShell {
    $program, $prefix = Get-PowerShellCommand
    & $program @($prefix) -NoProfile -NonInteractive -File @args
    if ($LASTEXITCODE) { throw "$($args[0]) failed with exit code $LASTEXITCODE." }
}

function Invoke-Project {
    $name, $arguments = $args
    Invoke-Dotnet build "tests/$name" --configuration Release --verbosity quiet
    Invoke-Dotnet "artifacts/bin/$name/release/$name.dll" @($arguments | ForEach-Object { $_ })
}

function Build-Module {
    Invoke-Dotnet build src/Cloud.PowerShell --configuration Release --verbosity quiet
    $null = New-Item bin -ItemType Directory -Force
    foreach ($file in Get-ChildItem artifacts/bin/Cloud.PowerShell/release/* -Include *.dll, *.ps1xml) {
        $target = Join-Path bin $file.Name
        if (-not (Test-Path $target) -or (Get-FileHash $target).Hash -ne (Get-FileHash -LiteralPath $file.FullName).Hash) {
            # Removing first leaves a session that has the old file mapped unharmed.
            Remove-Item $target -ErrorAction Ignore
            Copy-Item -LiteralPath $file.FullName -Destination $target
        }
    }

    $help = Get-Item en-US/Cloud.PowerShell.dll-Help.xml -ErrorAction Ignore
    $sources = Get-Item docs/commands/*.md, docs/about_Cloud.md, build/Write-Help.ps1, bin/Cloud.PowerShell.dll
    if (-not $help -or $sources.Where({ $_.LastWriteTimeUtc -gt $help.LastWriteTimeUtc })) {
        Invoke-PowerShell build/Write-Help.ps1
    }
}

# Copies what a user needs, and nothing else, into an empty folder.
function Copy-Module([string] $Destination) {
    $null = [IO.Directory]::CreateDirectory($Destination)
    Copy-Item Cloud.psd1, LICENSE, THIRD-PARTY-NOTICES.md, bin, en-US -Destination $Destination -Recurse
}
