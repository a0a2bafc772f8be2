using System.Management.Automation;
using Cloud.Core;
using Cloud.Core.Tables;
using Cloud.PowerShell.Arguments;
using Cloud.PowerShell.Commands;
using Cloud.PowerShell.Results;

namespace Cloud.PowerShell.Running;

/// <summary>Gets the verdicts to hold against an expectation: from rows, or from finished results.</summary>
internal sealed class VerdictSource
{
    private static readonly string[] AnalysisOptions =
    [
        nameof(ExpectationCmdlet.Method),
        nameof(ExpectationCmdlet.Candidate),
        nameof(ExpectationCmdlet.Given),
        nameof(ExpectationCmdlet.GroupBy),
        nameof(ExpectationCmdlet.Frequency),
        nameof(ExpectationCmdlet.Time),
        nameof(ExpectationCmdlet.MaxLag),
        nameof(ExpectationCmdlet.Step),
        nameof(ExpectationCmdlet.XType),
        nameof(ExpectationCmdlet.YType),
        nameof(ExpectationCmdlet.XBins),
        nameof(ExpectationCmdlet.YBins),
        nameof(ExpectationCmdlet.Bootstrap),
    ];

    private readonly ExpectationCmdlet _command;
    private readonly PairAnalysis _pair;
    private readonly List<InferenceResult> _pipedResults = [];

    /// <summary>Null until the first pipeline object has shown whether rows or results are coming.</summary>
    private bool? _takesResults;

    public VerdictSource(ExpectationCmdlet command, CommandRunner runner)
    {
        // A group that cannot be analysed must not pass unnoticed.
        var groups = new GroupAnalysis(command, runner) { StopsAtFailedGroup = true };
        _command = command;
        _pair = new PairAnalysis(command, runner, groups);
    }

    public void Prepare() => _pair.Prepare();

    /// <summary>Takes the current pipeline object.</summary>
    public void Receive()
    {
        if (_command.InputObject is not { } input)
        {
            return;
        }

        _takesResults ??= StartsWithResult(input);
        if (_takesResults.Value)
        {
            _pipedResults.AddRange(InferenceResults.Each(input).Select(InferenceResults.Read));
            return;
        }

        if (_command.X is null || _command.Y is null)
        {
            throw new CloudException(CloudError.InvalidOption, $"Name the columns with -X and -Y, or pipe in results.");
        }

        _pair.Receive();
    }

    /// <summary>Never empty: an expectation of nothing would always be met.</summary>
    public List<InferenceResult> Verdicts()
    {
        if (_takesResults == true)
        {
            RefuseAnalysisOptions();
            return PipedResultsAboutPair();
        }

        if (_command.ParameterSetName == TableCmdlet.RowsSet && _command.X is null)
        {
            throw new CloudException(CloudError.NoResults, $"There is nothing to check. Pipe in rows or results.");
        }

        return _pair.Infer();
    }

    private static bool StartsWithResult(PSObject input)
    {
        PSObject? first = InferenceResults.Each(input).FirstOrDefault();
        return first is not null && InferenceResults.IsResult(first);
    }

    private static bool Fits(object? wanted, string name) =>
        wanted is null || ColumnNames.Matches([name], ColumnArgument.Name(wanted)!).Length > 0;

    private void RefuseAnalysisOptions()
    {
        string? unused = Array.Find(AnalysisOptions, _command.MyInvocation.BoundParameters.ContainsKey);
        Option.Require(
            unused is null,
            $"-{unused} has no effect on a finished result. Give it to the command that makes the result."
        );
    }

    /// <summary>A result that has the pair the other way round is mirrored.</summary>
    private List<InferenceResult> PipedResultsAboutPair()
    {
        List<InferenceResult> chosen =
        [
            .. _pipedResults.Select(result => IsAboutPair(result) ? result : result.Mirror()).Where(IsAboutPair),
        ];
        if (chosen.Count > 0)
        {
            return chosen;
        }

        IEnumerable<string> names = new[] { _command.X, _command.Y }.Select(ColumnArgument.Name).OfType<string>();
        throw new CloudException(
            CloudError.NoResults,
            $"No result is about {Wording.List(names)}. A screen gives its independent pairs only with -All."
        );
    }

    private bool IsAboutPair(InferenceResult result) => Fits(_command.X, result.X) && Fits(_command.Y, result.Y);
}
