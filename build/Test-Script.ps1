# Lints every PowerShell file with PowerShell's own parser: syntax, aliases, unknown parameters and untyped parameters.
using namespace System.Management.Automation.Language

[CmdletBinding()]
param([string] $Root = (Split-Path $PSScriptRoot))

$ErrorActionPreference = 'Stop'
Import-Module (Join-Path $PSScriptRoot '../Cloud.psd1')

function Find-Problem([System.IO.FileInfo] $File) {
    $parseErrors = $null
    $tree = [Parser]::ParseFile($File.FullName, [ref] $null, [ref] $parseErrors)
    foreach ($parseError in $parseErrors) { '{0}: {1}' -f $parseError.Extent.StartLineNumber, $parseError.Message }

    foreach ($call in $tree.FindAll({ $args[0] -is [CommandAst] }, $true)) {
        $name = $call.GetCommandName()
        $command = if ($name) { $ExecutionContext.InvokeCommand.GetCommand($name, 'Alias, Cmdlet') }
        if ($command -is [System.Management.Automation.AliasInfo]) {
            '{0}: {1} is an alias of {2}.' -f $call.Extent.StartLineNumber, $name, $command.Definition
        }
        elseif ($command) {
            # The static binder misses a provider's own parameters, such as -Raw, when the path is not a constant.
            [StaticParameterBinder]::BindCommand($call).BindingExceptions.Values |
                Where-Object { $_.CommandElement -isnot [CommandParameterAst] -or -not $command.Parameters.ContainsKey($_.CommandElement.ParameterName) } |
                Where-Object { $_.BindingException.ErrorId -in 'NamedParameterNotFound', 'AmbiguousParameter' } |
                ForEach-Object { '{0}: {1}' -f $call.Extent.StartLineNumber, $_.BindingException.Message }
        }
        elseif ($name -like '*-Cloud*') {
            '{0}: {1} is not a command of the module.' -f $call.Extent.StartLineNumber, $name
        }
    }

    if ($File.Name -notlike '*.Tests.ps1') {
        $tree.FindAll({ $args[0] -is [ParameterAst] }, $true) |
            Where-Object { -not $_.Attributes.Where({ $_ -is [TypeConstraintAst] }) } |
            ForEach-Object { '{0}: parameter {1} has no type.' -f $_.Extent.StartLineNumber, $_.Name }
    }
}

$files = Get-ChildItem -LiteralPath $Root | Where-Object Name -NotIn 'artifacts', 'bin' | Get-ChildItem -Recurse -File | Where-Object Extension -In '.ps1', '.psd1', '.psm1'
$problems = foreach ($file in $files) {
    Find-Problem $file | ForEach-Object { '{0}:{1}' -f [IO.Path]::GetRelativePath($Root, $file.FullName), $_ }
}
$problems
"Checked $(@($files).Count) PowerShell files: $(@($problems).Count) problems."
exit [int][bool]$problems
