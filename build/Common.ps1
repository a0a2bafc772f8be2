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
    Invoke-Dotnet build "tools/$name" --configuration Release --verbosity quiet
    Invoke-Dotnet "artifacts/bin/$name/release/$name.dll" @($arguments | ForEach-Object { $_ })
}

# Makes a folder hold exactly these files, and leaves alone those that have not changed.
function Sync-Folder([string] $Folder, [IO.FileInfo[]] $File) {
    $null = [IO.Directory]::CreateDirectory($Folder)
    $wanted = @{}
    foreach ($source in $File) { $wanted[$source.Name] = (Get-FileHash -LiteralPath $source.FullName).Hash }

    # Removing a file, where overwriting would not, leaves a session that has it mapped unharmed.
    foreach ($old in Get-ChildItem -LiteralPath $Folder -File) {
        if ($wanted[$old.Name] -ne (Get-FileHash -LiteralPath $old.FullName).Hash) { $old.Delete() }
    }
    foreach ($source in $File) {
        $target = Join-Path $Folder $source.Name
        if (-not [IO.File]::Exists($target)) { $null = $source.CopyTo($target) }
    }
}

function Build-Module {
    Invoke-Dotnet build src/Cloud.PowerShell --configuration Release --verbosity quiet
    $built = Get-ChildItem -LiteralPath artifacts/bin/Cloud.PowerShell/release -File |
        Where-Object Extension -In '.dll', '.ps1xml'

    # Cloud.Core loads what is in bin/lib into a context of its own.
    $own, $libraries = $built.Where({ $_.Name -like 'Cloud.*' }, 'Split')
    Sync-Folder (Join-Path $PWD 'bin') $own
    Sync-Folder (Join-Path $PWD 'bin/lib') $libraries

    $help = Get-Item -LiteralPath en-US/Cloud.PowerShell.dll-Help.xml -ErrorAction Ignore
    $sources = @(
        Get-ChildItem -LiteralPath docs/commands -File
        Get-Item -LiteralPath docs/about_Cloud.md, build/Write-Help.ps1, bin/Cloud.PowerShell.dll
    )
    if (-not $help -or $sources.Where({ $_.LastWriteTimeUtc -gt $help.LastWriteTimeUtc })) {
        Invoke-PowerShell build/Write-Help.ps1
    }
}

# Copies what a user needs, and nothing else, into an empty folder.
function Copy-Module([string] $Destination) {
    $null = [IO.Directory]::CreateDirectory($Destination)
    $parts = 'Cloud.psd1', 'CHANGELOG.md', 'LICENSE', 'THIRD-PARTY-NOTICES.md', 'licenses', 'bin', 'en-US', 'examples'
    Copy-Item -LiteralPath $parts -Destination $Destination -Recurse
}

# Packs the module into a folder. Compress-PSResource reads brackets as wildcards, so it works away from the checkout.
function Compress-Module([string] $Destination) {
    $scratch = [IO.Directory]::CreateTempSubdirectory('cloud-package-')
    try {
        $stage = Join-Path $scratch 'Cloud'
        Copy-Module $stage
        Add-CommandTag (Join-Path $stage 'Cloud.psd1')
        Compress-PSResource -Path $stage -DestinationPath $scratch.FullName
        $package = Get-ChildItem -LiteralPath $scratch -Filter *.nupkg
        $null = $package.CopyTo((Join-Path $Destination $package.Name))
    }
    finally {
        $scratch.Delete($true)
    }
}

# In a folder repository, Find-PSResource -CommandName looks only at the tags of the manifest.
function Add-CommandTag([string] $Manifest) {
    $commands = (Import-PowerShellDataFile -LiteralPath $Manifest).CmdletsToExport
    $tags = @('PSIncludes_Cmdlet') + $commands.ForEach({ "PSCmdlet_$_", "PSCommand_$_" })
    $text = [IO.File]::ReadAllText($Manifest) -replace '\bTags\s*= @\(', "`$0'$($tags -join "', '")'"
    [IO.File]::WriteAllText($Manifest, $text)
}
