using System.Management.Automation;
using Cloud.Core;
using Cloud.Core.Columns;
using Cloud.Core.Reading;
using Cloud.PowerShell.Binding;

namespace Cloud.PowerShell.Commands;

/// <summary>A command about one pair of columns, which may also come as two arrays.</summary>
public abstract class PairCmdlet : AnalysisCmdlet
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
    public ColumnType XType { get; set; }

    [Parameter]
    public ColumnType YType { get; set; }

    [Parameter]
    [ValidateNotNull]
    public int[]? XBins { get; set; }

    [Parameter]
    [ValidateNotNull]
    public int[]? YBins { get; set; }

    private protected override InferenceOptions Options =>
        base.Options with
        {
            XType = XType,
            YType = YType,
            XBins = XBins,
            YBins = YBins,
        };

    private protected string XName => ColumnArgument.Name(X) ?? "X";

    private protected string YName => ColumnArgument.Name(Y) ?? "Y";

    private protected bool HasY =>
        ParameterSetName == ValuesSet ? MyInvocation.BoundParameters.ContainsKey(nameof(YValue)) : Y is not null;

    private protected override TableRequest Request() =>
        new(HasY ? [XName, YName, .. RoleColumns] : [XName, .. RoleColumns], ReadOptions) { WarnsOfPooling = true };

    private protected override IEnumerable<ScriptBlock> Calculations() => new[] { X, Y }.OfType<ScriptBlock>();

    /// <summary>Reads the input and analyses its pair, in each group if there are groups. Y is null when only one column was asked for.</summary>
    private protected List<(string? Group, T Output)> AnalysePair<T>(
        out Table input,
        Func<Column, Column?, InferenceOptions, CancellationToken, T> analyse
    )
    {
        if (ParameterSetName != ValuesSet)
        {
            input = ReadTable();
            return Analyse(input, (table, options, cancellation) =>
                analyse(table[XName], HasY ? table[YName] : null, options, cancellation)
            );
        }

        Column FromArray(string name, object?[]? values) =>
            Column.FromValues(name, (values ?? []).Select(RowAccess.Unwrap), Culture);
        (Column x, Column? y) = (FromArray(XName, XValue), HasY ? FromArray(YName, YValue) : null);
        input = new Table(y is null ? [x] : [x, y], x.Count, new ReadLog());
        return Analyse(input, (_, options, cancellation) => analyse(x, y, options, cancellation));
    }
}
