using System.Management.Automation;
using Cloud.Core;
using Cloud.Core.Estimates;
using Cloud.Core.Tables;
using Cloud.PowerShell.Arguments;
using Cloud.PowerShell.Binding;
using Cloud.PowerShell.Results;
using Cloud.PowerShell.Rows;
using Cloud.PowerShell.Running;

namespace Cloud.PowerShell.Commands;

[Cmdlet(VerbsDiagnostic.Measure, "CloudEffect", DefaultParameterSetName = RowsSet)]
[OutputType(typeof(EffectResult))]
public sealed class MeasureCloudEffectCommand : TableCmdlet, IPairCommand
{
    private readonly PairInput _pair;

    public MeasureCloudEffectCommand() => _pair = new PairInput(this, this, Runner);

    [Parameter(ParameterSetName = RowsSet, Mandatory = true, Position = 0)]
    [Parameter(ParameterSetName = PathSet, Mandatory = true, Position = 0)]
    [Parameter(ParameterSetName = LiteralPathSet, Mandatory = true, Position = 0)]
    [Parameter(ParameterSetName = PairCmdlet.ValuesSet)]
    [ColumnArgument]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public object? X { get; set; }

    [Parameter(ParameterSetName = RowsSet, Mandatory = true, Position = 1)]
    [Parameter(ParameterSetName = PathSet, Mandatory = true, Position = 1)]
    [Parameter(ParameterSetName = LiteralPathSet, Mandatory = true, Position = 1)]
    [Parameter(ParameterSetName = PairCmdlet.ValuesSet)]
    [ColumnArgument]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public object? Y { get; set; }

    [Parameter(ParameterSetName = PairCmdlet.ValuesSet, Mandatory = true)]
    [AllowNull]
    [AllowEmptyCollection]
    [ValueArray]
    public object?[]? XValue { get; set; }

    [Parameter(ParameterSetName = PairCmdlet.ValuesSet, Mandatory = true)]
    [AllowNull]
    [AllowEmptyCollection]
    [ValueArray]
    public object?[]? YValue { get; set; }

    [Parameter(ParameterSetName = RowsSet)]
    [Parameter(ParameterSetName = PathSet)]
    [Parameter(ParameterSetName = LiteralPathSet)]
    [AllowEmptyCollection]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? Given { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public object? From { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public object? To { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(StatisticCompleter))]
    public string[]? Statistic { get; set; }

    [Parameter(ParameterSetName = RowsSet)]
    [Parameter(ParameterSetName = PathSet)]
    [Parameter(ParameterSetName = LiteralPathSet)]
    [Alias("Run")]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? Cluster { get; set; }

    [Parameter(ParameterSetName = RowsSet)]
    [Parameter(ParameterSetName = PathSet)]
    [Parameter(ParameterSetName = LiteralPathSet)]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? Frequency { get; set; }

    [Parameter(ParameterSetName = RowsSet)]
    [Parameter(ParameterSetName = PathSet)]
    [Parameter(ParameterSetName = LiteralPathSet)]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? Weight { get; set; }

    [Parameter(ParameterSetName = RowsSet)]
    [Parameter(ParameterSetName = PathSet)]
    [Parameter(ParameterSetName = LiteralPathSet)]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? GroupBy { get; set; }

    [Parameter]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? Categorical { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? MinimumChange { get; set; }

    IEnumerable<string> IPairCommand.RoleColumns =>
        (Given ?? []).Concat(new[] { Time, GroupBy, Frequency, Cluster, Weight }.OfType<string>());

    /// <summary>Refuses bad options before any row is read: empty columns stand in for the real ones.</summary>
    protected override void BeginProcessing() =>
        Runner.Guard(() => OptionsWith(name => Column.FromNumbers(name, [])).Check());

    protected override void ProcessRecord() => Runner.Guard(_pair, static pair => pair.Receive());

    protected override void EndProcessing() => Runner.Guard(WriteResults);

    /// <summary>PowerShell reads a bare 2.4s as the Int16 2, but keeps what was typed as its text.</summary>
    private static object? AsTyped(object? argument) =>
        argument is PSObject { BaseObject: short } number ? number.ToString() : RowAccess.Unwrap(argument);

    private void WriteResults()
    {
        Table table = _pair.Read();
        (Column x, Column? y) = _pair.PairIn(table);
        EffectOptions options = OptionsWith(name => table[name]);
        EffectAnalysis analysis = Runner.Run("Measuring", scheduler =>
            EffectAnalysis.Run(x, y!, options with { Progress = scheduler.Progress }, scheduler.Cancellation)
        );

        this.WriteWarnings([.. table.Warnings, .. analysis.Warnings]);
        foreach ((string group, CloudException error) in analysis.Failures)
        {
            WriteError(Errors.Record(table.Explain(error), group));
        }

        this.WriteWarnings(
            analysis
                .Results.SelectMany(result => result.Warnings.Select(warning => GroupLine.Of(result.Group, warning)))
                .Distinct()
        );
        foreach (EffectResult result in analysis.Results)
        {
            WriteObject(
                MeasurementResults.Wrap(result.WithWarnings(table.Warnings), asTable: analysis.Results.Count > 1)
            );
        }
    }

    private EffectOptions OptionsWith(Func<string, Column> columnNamed)
    {
        Column? Named(string? name) => name is null ? null : columnNamed(name);
        return new()
        {
            Given = Given?.Select(columnNamed).ToArray(),
            From = AsTyped(From),
            To = AsTyped(To),
            Statistics = Statistic,
            Cluster = Named(Cluster),
            Frequency = Named(Frequency),
            Weight = Named(Weight),
            GroupBy = Named(GroupBy),
            Time = Named(Time),
            Step = Step,
            Categorical = Categorical,
            MinimumChange = ChangeRule.ParseMinimum(MinimumChange),
            ThrottleLimit = ThrottleLimit,
        };
    }
}
