using System.Management.Automation;
using System.Runtime.CompilerServices;
using Cloud.Core;
using Cloud.Core.Reading;
using Cloud.Core.Tables;
using Cloud.PowerShell.Arguments;
using Cloud.PowerShell.Commands;
using Cloud.PowerShell.Running;

namespace Cloud.PowerShell.Rows;

/// <summary>Gets a command's pair of columns, from a table or from two arrays.</summary>
internal sealed class PairInput
{
    private readonly TableCmdlet _command;
    private readonly IPairCommand _pair;
    private readonly TableInput _input;

    public PairInput(TableCmdlet command, IPairCommand pair, CommandRunner runner)
    {
        _command = command;
        _pair = pair;
        _input = new TableInput(command, runner, NewRequest) { Calculations = Calculations };
    }

    private string XName => ColumnArgument.Name(_pair.X) ?? "X";

    private string YName => ColumnArgument.Name(_pair.Y) ?? "Y";

    private bool IsFromArrays => _command.ParameterSetName == PairCmdlet.ValuesSet;

    private bool HasY =>
        IsFromArrays
            ? _command.MyInvocation.BoundParameters.ContainsKey(nameof(IPairCommand.YValue))
            : _pair.Y is not null;

    /// <summary>Takes the current pipeline object.</summary>
    public void Receive() => _input.Receive();

    public Table Read() => IsFromArrays ? TableOfArrays() : _input.Read();

    /// <summary>Y is null when only one column was asked for.</summary>
    public (Column X, Column? Y) PairIn(Table rows)
    {
        if (IsFromArrays)
        {
            // By position: the names of arrays are only labels, and may be the same.
            return (rows.Columns[0], HasY ? rows.Columns[1] : null);
        }

        return (rows[XName], HasY ? rows[YName] : null);
    }

    private TableRequest NewRequest()
    {
        string[] pair = HasY ? [XName, YName] : [XName];
        return new TableRequest([.. pair, .. _pair.RoleColumns], _command.ReadOptions)
        {
            WarnsOfPooling = true,
            WarnsOfCounts = true,
            FindsSubjects = _command is AnalysisCmdlet { Time: not null },
            FrequencyName = _pair.Frequency,
            TimeName = _command.Time,
        };
    }

    private ScriptBlock[] Calculations() => [.. new[] { _pair.X, _pair.Y }.OfType<ScriptBlock>()];

    private Table TableOfArrays()
    {
        Column x = ColumnOfArray(XName, _pair.XValue);
        Column[] columns = HasY ? [x, ColumnOfArray(YName, _pair.YValue)] : [x];
        _command.WriteNotes(columns.Select(ColumnNotes.Loss));
        return new Table(columns, x.Count, new ReadLog());
    }

    /// <summary>Null unless all are. Such values leave the parser nothing to decide.</summary>
    [MethodImpl(Compile.HotLoop)]
    private static double[]? FiniteDoubles(object?[] values)
    {
        double[] numbers = new double[values.Length];
        for (int row = 0; row < numbers.Length; row++)
        {
            if (values[row] is not double number || !double.IsFinite(number))
            {
                return null;
            }

            numbers[row] = number;
        }

        return numbers;
    }

    private Column ColumnOfArray(string name, object?[]? values)
    {
        if (values is { Length: > 0 and <= Limits.Rows } && FiniteDoubles(values) is { } numbers)
        {
            return new Column(name, numbers);
        }

        var cells = new CellStore();
        foreach (object? value in values ?? [])
        {
            cells.AddValue(RowAccess.Unwrap(value));
        }

        return new ColumnParser(name, cells, _command.Culture).Parse();
    }
}
