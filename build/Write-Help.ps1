# Writes en-US/ for Get-Help. The words come from docs/commands, and the syntax from the built commands.
[CmdletBinding()]
param()

$ErrorActionPreference = 'Stop'
$root = Split-Path $PSScriptRoot
Import-Module (Join-Path $root 'Cloud.psd1')

# The text under each heading of one level, by its title.
function Split-Section([string] $Markdown, [int] $Level) {
    $sections = [ordered]@{}
    foreach ($match in [regex]::Matches($Markdown, "(?ms)^#{$Level} ([^\n]+)\n(.*?)(?=^#{2,$Level} |\z)")) {
        $sections[$match.Groups[1].Value.Trim()] = $match.Groups[2].Value.Trim()
    }
    $sections
}

function ConvertTo-PlainText([string] $Markdown) {
    $Markdown -replace '(?m)^```\w*\n?' -replace '\[([^\]]+)\]\([^)]+\)', '$1' -replace '`|\*\*'
}

# The pages name the samples as they lie in a clone. Help must find them in an installed module, from any folder.
function Resolve-Example([string] $Code) {
    if ($Code -notmatch '\bexamples/') { return $Code }
    $folder = '$examples = Join-Path (Get-Command Import-CloudData).Module.ModuleBase examples'
    "$folder`n" + ($Code -replace '(\./)?\bexamples/', '$$examples/')
}

function ConvertTo-Paragraph([string] $Markdown) {
    foreach ($paragraph in (ConvertTo-PlainText $Markdown).Trim() -split '\n\s*\n|\n(?=- )') {
        '<maml:para>{0}</maml:para>' -f [Security.SecurityElement]::Escape(($paragraph -replace '\s*\n\s*', ' '))
    }
}

function ConvertTo-Parameter([System.Management.Automation.CommandParameterInfo] $Parameter, [string] $Text) {
    $type = ([Nullable]::GetUnderlyingType($Parameter.ParameterType) ?? $Parameter.ParameterType).Name
    $pipeline = $Parameter.ValueFromPipeline ? 'True (ByValue)' : $Parameter.ValueFromPipelineByPropertyName ? 'True (ByPropertyName)' : 'False'
    $wildcards = [bool]$Parameter.Attributes.Where({ $_ -is [SupportsWildcards] })
    '<command:parameter required="{0}" globbing="{1}" pipelineInput="{2}" position="{3}" aliases="{4}">' -f
    "$($Parameter.IsMandatory)".ToLower(), "$wildcards".ToLower(), $pipeline, ($Parameter.Position -ge 0 ? $Parameter.Position : 'named'), ($Parameter.Aliases ? $Parameter.Aliases -join ', ' : 'none')
    "<maml:name>$($Parameter.Name)</maml:name><maml:description>$(ConvertTo-Paragraph $Text)</maml:description>"
    if ($type -ne 'SwitchParameter') { "<command:parameterValue required=`"true`">$type</command:parameterValue>" }
    "<dev:type><maml:name>$type</maml:name></dev:type></command:parameter>"
}

function Read-Page([string] $Name) { (Get-Content -LiteralPath (Join-Path $root "docs/$Name.md") -Raw).ReplaceLineEndings("`n") }

function ConvertTo-Command([System.Management.Automation.CmdletInfo] $Command, [System.Collections.IDictionary] $Shared) {
    $page = Split-Section (Read-Page "commands/$($Command.Name)") 2
    $own = Split-Section $page.Parameters 3
    # The check also takes the parameters of the command that it is built on.
    $inherited = $Command.Name -eq 'Assert-CloudNoChange' ? (Split-Section (Split-Section (Read-Page 'commands/Compare-CloudRun') 2).Parameters 3) : @{}
    $describe = {
        $key = "-$($_.Name)"
        ConvertTo-Parameter $_ ($own[$key] ?? $inherited[$key] ?? $Shared[$key] ?? $(throw "docs/commands has nothing on $($Command.Name) $key."))
    }
    $isOwn = { $_.Name -notin [System.Management.Automation.Cmdlet]::CommonParameters }

    '<command:command xmlns:maml="http://schemas.microsoft.com/maml/2004/10" xmlns:command="http://schemas.microsoft.com/maml/dev/command/2004/10" xmlns:dev="http://schemas.microsoft.com/maml/dev/2004/10">'
    "<command:details><command:name>$($Command.Name)</command:name><command:verb>$($Command.Verb)</command:verb><command:noun>$($Command.Noun)</command:noun>"
    "<maml:description>$(ConvertTo-Paragraph $page.Synopsis)</maml:description></command:details>"
    "<maml:description>$(ConvertTo-Paragraph $page.Description)</maml:description><command:syntax>"
    foreach ($set in $Command.ParameterSets) {
        "<command:syntaxItem><maml:name>$($Command.Name)</maml:name>"
        $set.Parameters | Where-Object $isOwn | Sort-Object { $_.Position -lt 0 }, Position, { -not $_.IsMandatory }, Name | ForEach-Object $describe
        '</command:syntaxItem>'
    }
    '</command:syntax><command:parameters>'
    $Command.ParameterSets.Parameters | Where-Object $isOwn | Group-Object Name | ForEach-Object { $_.Group[0] } | ForEach-Object $describe
    '</command:parameters><command:returnValues><command:returnValue>'
    "<dev:type><maml:name>$($Command.OutputType.Name)</maml:name></dev:type><maml:description>$(ConvertTo-Paragraph $page.Outputs)</maml:description>"
    '</command:returnValue></command:returnValues><command:examples>'
    $number = 0
    foreach ($example in (Split-Section $page.Examples 3).GetEnumerator()) {
        $null, $code, $remarks = $example.Value -split '(?m)^```\w*\n?', 3
        '<command:example><maml:title>Example {0}: {1}</maml:title>' -f ++$number, [Security.SecurityElement]::Escape($example.Key)
        "<dev:code>$([Security.SecurityElement]::Escape((Resolve-Example $code.Trim())))</dev:code><dev:remarks>$(ConvertTo-Paragraph $remarks)</dev:remarks></command:example>"
    }
    '</command:examples><maml:relatedLinks><maml:navigationLink><maml:linkText>about_Cloud</maml:linkText><maml:uri /></maml:navigationLink></maml:relatedLinks></command:command>'
}

$shared = Split-Section (Read-Page 'commands/shared-parameters') 3
$commands = Get-Command -Module Cloud | ForEach-Object { ConvertTo-Command $_ $shared }
$folder = [IO.Directory]::CreateDirectory((Join-Path $root 'en-US')).FullName
([xml]"<helpItems schema='maml' xmlns='http://msh'>$($commands -join '')</helpItems>").Save((Join-Path $folder 'Cloud.PowerShell.dll-Help.xml'))

$about = foreach ($section in (Split-Section (Read-Page 'about_Cloud') 2).GetEnumerator()) {
    $section.Key.ToUpperInvariant()
    $text = $section.Value -replace '(?s)(?<=```powershell\n).*?(?=```)', { Resolve-Example $_.Value }
    (ConvertTo-PlainText $text).Trim() -replace '(?m)^(?=.)', '    '
    ''
}
@('TOPIC', '    about_Cloud', '') + $about | Set-Content -LiteralPath (Join-Path $folder 'about_Cloud.help.txt')
