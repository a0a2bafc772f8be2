using System.Management.Automation;
using Cloud.Core;
using Cloud.PowerShell.Arguments;
using Cloud.PowerShell.Rows;

namespace Cloud.PowerShell.Commands;

/// <summary>The parameters of a command about one pair of columns, which may also come as two arrays.</summary>
public abstract class PairCmdlet : AnalysisCmdlet, IPairCommand
{
    internal const string ValuesSet = "Values";

    /// <summary>A column name or a script block. Each command declares where it is mandatory.</summary>
    public abstract object? X { get; set; }

    public abstract object? Y { get; set; }

    [Parameter(ParameterSetName = ValuesSet, Mandatory = true)]
    [AllowNull]
    [AllowEmptyCollection]
    [ValueArray]
    public object?[]? XValue { get; set; }

    public abstract object?[]? YValue { get; set; }

    [Parameter]
    [EnumNames]
    public ColumnType XType { get; set; }

    [Parameter]
    [EnumNames]
    public ColumnType YType { get; set; }

    [Parameter]
    [ValidateNotNull]
    public int[]? XBins { get; set; }

    [Parameter]
    [ValidateNotNull]
    public int[]? YBins { get; set; }

    IEnumerable<string> IPairCommand.RoleColumns => RoleColumns;

    internal override InferenceOptions Options =>
        base.Options with
        {
            XType = XType,
            YType = YType,
            XBins = XBins,
            YBins = YBins,
        };
}
