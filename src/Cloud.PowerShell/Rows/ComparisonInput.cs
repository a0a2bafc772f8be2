using Cloud.Core;
using Cloud.Core.Comparisons;
using Cloud.Core.Estimates;
using Cloud.Core.Tables;
using Cloud.PowerShell.Arguments;
using Cloud.PowerShell.Commands;
using Cloud.PowerShell.Running;

namespace Cloud.PowerShell.Rows;

/// <summary>Reads both sides of a comparison, and makes it.</summary>
internal sealed class ComparisonInput
{
    private readonly BaselineCmdlet _command;
    private readonly IComparisonCommand _parameters;
    private readonly CommandRunner _runner;
    private readonly TableInput _input;
    private string[] _baselineFiles = [];
    private string[] _sharedWarnings = [];

    public ComparisonInput(BaselineCmdlet command, IComparisonCommand parameters, CommandRunner runner)
    {
        (_command, _parameters, _runner) = (command, parameters, runner);
        _input = new TableInput(command, runner, NewRequest);
    }

    /// <summary>Without the baseline's columns.</summary>
    public ComparisonOptions Options { get; private set; } = new();

    public Table[] Runs { get; private set; } = [];

    public Table[] Baseline { get; private set; } = [];

    /// <summary>Refuses bad options before any row is read.</summary>
    public void ReadArguments()
    {
        (ChangeDirection worse, Dictionary<string, ChangeDirection>? worseByColumn) = WorseArgument.Read(
            _parameters.Worse
        );
        Options = new ComparisonOptions
        {
            Baseline = _command.Baseline is null ? null : [],
            Time = _command.Time,
            Since = RowAccess.Unwrap(_command.Since),
            Until = RowAccess.Unwrap(_command.Until),
            Step = _command.Step,
            Columns = _command.Column,
            ExcludedColumns = _command.ExcludeColumn,
            Target = _command.Target,
            GroupBy = _command.GroupBy,
            Given = _parameters.Given,
            Label = _parameters.Label,
            Cluster = _parameters.Cluster,
            Statistics = _parameters.Statistic,
            MinimumChange = ChangeRule.ParseMinimum(_command.MinimumChange),
            Worse = worse,
            WorseByColumn = worseByColumn,
            ThrottleLimit = _command.ThrottleLimit,
            Culture = _command.Culture,
        };
        Options.Check();
        _baselineFiles = Paths.Files(_command.SessionState, _command.Baseline ?? [], literalPaths: []);
    }

    public void Receive() => _input.Receive();

    /// <summary>Also writes the notes, and the warnings that concern no one result.</summary>
    public RunComparison Compare()
    {
        (Runs, Baseline) = ReadSides();
        IEnumerable<string> ofBaseline = Baseline
            .SelectMany(table => table.Warnings)
            .Select(warning => $"-Baseline: {warning}");
        string[] readWarnings = [.. Runs.SelectMany(table => table.Warnings).Concat(ofBaseline).Distinct()];
        _command.WriteWarnings(readWarnings);

        ComparisonOptions options = Options with
        {
            Baseline = Baseline.Length == 0 ? null : Array.ConvertAll(Baseline, table => table.Columns),
            Sources = [.. Runs.Concat(Baseline).SelectMany(table => table.Sources)],
        };
        RunComparison comparison = _runner.Run("Comparing", scheduler =>
            RunComparison.Run(
                Array.ConvertAll(Runs, table => table.Columns),
                options with
                {
                    Progress = scheduler.Progress,
                },
                scheduler.Cancellation
            )
        );
        _command.WriteNotes(comparison.Notes);
        _command.WriteWarnings(comparison.Warnings);
        _sharedWarnings = [.. readWarnings, .. comparison.Warnings];
        return comparison;
    }

    public ComparisonResult WithSharedWarnings(ComparisonResult result) => result.WithWarnings(_sharedWarnings);

    private TableRequest NewRequest() => RunFiles.RequestFor(Options, _command.ReadOptions);

    /// <summary>Without a baseline, the files are parts of one log.</summary>
    private (Table[] Runs, Table[] Baseline) ReadSides()
    {
        if (_baselineFiles.Length == 0)
        {
            return (ReadAsOne(), []);
        }

        bool isPiped = _command.ParameterSetName == TableCmdlet.RowsSet;
        Table[] piped = isPiped ? ReadAsOne() : [];
        string[] runFiles = isPiped ? [] : Paths.Files(_command.SessionState, _command.Path, _command.LiteralPath);
        TableRequest request = NewRequest();
        (Table[] runs, Table[] baseline) = _runner.Run("Reading", scheduler =>
            RunFiles.ReadSides(runFiles, _baselineFiles, request, scheduler)
        );
        _command.WriteNotes([.. runs.Concat(baseline).SelectMany(table => table.Notes)]);
        return (isPiped ? piped : runs, baseline);
    }

    private Table[] ReadAsOne() => [BenchmarkTables.Reshape(_input.Read())];
}
