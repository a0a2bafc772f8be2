using System.Globalization;
using System.Management.Automation;
using System.Text;
using Cloud.Core;
using Cloud.PowerShell.Binding;

namespace Cloud.PowerShell.Commands;

/// <summary>A command that reads data, with the options that override what is detected.</summary>
public abstract class ReadingCmdlet : CloudCmdlet
{
    private protected const string PathSet = "Path";
    private protected const string LiteralPathSet = "LiteralPath";

    [Parameter]
    [CultureName]
    public CultureInfo? Culture { get; set; }

    [Parameter(ParameterSetName = PathSet)]
    [Parameter(ParameterSetName = LiteralPathSet)]
    public char? Delimiter { get; set; }

    [Parameter(ParameterSetName = PathSet)]
    [Parameter(ParameterSetName = LiteralPathSet)]
    [EncodingName]
    public Encoding? Encoding { get; set; }

    [Parameter(ParameterSetName = PathSet)]
    [Parameter(ParameterSetName = LiteralPathSet)]
    [ValidateNotNullOrEmpty]
    public string? Worksheet { get; set; }

    [Parameter(ParameterSetName = PathSet)]
    [Parameter(ParameterSetName = LiteralPathSet)]
    public int? HeaderRow { get; set; }

    private protected virtual ReadOptions ReadOptions =>
        new()
        {
            Culture = Culture,
            Delimiter = Delimiter,
            Encoding = Encoding,
            Worksheet = Worksheet,
            HeaderRow = HeaderRow,
        };
}
