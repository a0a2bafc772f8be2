using System.Management.Automation;
using Cloud.Core;
using Cloud.Core.Columns;
using Cloud.Core.Reading;
using Cloud.PowerShell.Binding;

namespace Cloud.PowerShell.Commands;

/// <summary>A command about one pair of columns, which may also come as two arrays.</summary>
public abstract class PairCmdlet : TableCmdlet
{
    private protected const string ValuesSet = "Values";

    /// <summary>A column name or a script block. Each command declares where it is mandatory.</summary>
    public abstract object? X { get; set; }

    public abstract object? Y { get; set; }

    [Parameter(ParameterSetName = ValuesSet, Mandatory = true)]
    [AllowNull]
    [AllowEmptyCollection]
    public object?[]? XValue { get; set; }

    public abstract object?[]? YValue { get; set; }

    [Parameter]
    public InferenceMethod? Method { get; set; }

    [Parameter]
    public ColumnType XType { get; set; }

    [Parameter]
    public ColumnType YType { get; set; }

    [Parameter]
    [ValidateNotNull]
    public Relation[]? Candidate { get; set; }

    [Parameter]
    [ValidateNotNull]
    public int[]? XBins { get; set; }

    [Parameter]
    [ValidateNotNull]
    public int[]? YBins { get; set; }

    [Parameter]
    public int? ThrottleLimit { get; set; }

    private protected virtual InferenceOptions Options => new()
    {
        Method = Method,
        XType = XType,
        YType = YType,
        Candidates = Candidate,
        XBins = XBins,
        YBins = YBins,
        ThrottleLimit = ThrottleLimit,
    };

    private protected string XName => ColumnArgument.Name(X) ?? "X";

    private protected string YName => ColumnArgument.Name(Y) ?? "Y";

    private protected bool HasY => ParameterSetName == ValuesSet ? MyInvocation.BoundParameters.ContainsKey(nameof(YValue)) : Y is not null;

    private protected override void Begin() => Options.Check(leastModels: 1);

    private protected override TableRequest Request() => new(HasY ? [XName, YName] : [XName], ReadOptions) { WarnsOfPooling = true };

    private protected override IEnumerable<ScriptBlock> Calculations() => new[] { X, Y }.OfType<ScriptBlock>();

    /// <summary>The input as a table, and the pair in it. Y is null when only one column was asked for.</summary>
    private protected (Table Table, Column X, Column? Y) ReadPair()
    {
        if (ParameterSetName != ValuesSet)
        {
            Table table = ReadTable();
            return (table, table[XName], HasY ? table[YName] : null);
        }

        Column FromArray(string name, object?[]? values) => Column.FromValues(name, (values ?? []).Select(RowAccess.Unwrap), Culture);
        Column x = FromArray(XName, XValue);
        return (new Table([], x.Count, new ReadLog()), x, HasY ? FromArray(YName, YValue) : null);
    }
}
