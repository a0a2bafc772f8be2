using System.Management.Automation;
using Cloud.Core;
using Cloud.Core.Inference;
using Cloud.PowerShell.Binding;

namespace Cloud.PowerShell.Commands;

/// <summary>A command that holds verdicts against what was expected. It takes rows to analyse, or results that are ready.</summary>
public abstract class ExpectationCmdlet : VerdictCmdlet
{
    private static readonly string[] AnalysisOptions =
    [
        "Method",
        "Candidate",
        "Given",
        "GroupBy",
        "Time",
        "MaxLag",
        "XType",
        "YType",
        "XBins",
        "YBins",
        "Bootstrap",
    ];
    private readonly List<InferenceResult> _results = [];
    private bool? _takesResults;

    [Parameter(ParameterSetName = RowsSet, Position = 0)]
    [Parameter(ParameterSetName = PathSet, Mandatory = true, Position = 0)]
    [Parameter(ParameterSetName = LiteralPathSet, Mandatory = true, Position = 0)]
    [Parameter(ParameterSetName = ValuesSet)]
    [ColumnArgument]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public override object? X { get; set; }

    [Parameter(ParameterSetName = RowsSet, Position = 1)]
    [Parameter(ParameterSetName = PathSet, Mandatory = true, Position = 1)]
    [Parameter(ParameterSetName = LiteralPathSet, Mandatory = true, Position = 1)]
    [Parameter(ParameterSetName = ValuesSet)]
    [ColumnArgument]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public override object? Y { get; set; }

    [Parameter(Mandatory = true)]
    public Relation[] Expect { get; set; } = [];

    [Parameter]
    [ValidateRange(0.0, 1.0)]
    public double? MinimumConfidence { get; set; }

    private protected Expectation Expectation => new(Expect, MinimumConfidence);

    private protected override void Process()
    {
        if (InputObject is null)
        {
            return;
        }

        _takesResults ??= Results.Each(InputObject).FirstOrDefault() is { } first && Results.IsResult(first);
        if (_takesResults.Value)
        {
            _results.AddRange(Results.Each(InputObject).Select(Results.Read));
        }
        else
        {
            InferenceOptions.Require(
                X is not null && Y is not null,
                $"Name the columns with -X and -Y, or pipe in results."
            );
            base.Process();
        }
    }

    /// <summary>A group that cannot be analysed must not pass unnoticed.</summary>
    private protected override void GroupFailed(ErrorRecord error) => ThrowTerminatingError(error);

    /// <summary>Never empty: an expectation of nothing would always be met.</summary>
    private protected List<InferenceResult> Verdicts()
    {
        if (_takesResults != true)
        {
            return ParameterSetName == RowsSet && X is null
                ? throw new CloudException(CloudError.NoResults, $"There is nothing to check. Pipe in rows or results.")
                : Infer();
        }

        string? unused = Array.Find(AnalysisOptions, MyInvocation.BoundParameters.ContainsKey);
        InferenceOptions.Require(
            unused is null,
            $"-{unused} has no effect on a finished result. Give it to the command that makes the result."
        );
        static bool Fits(object? wanted, string name) =>
            wanted is null || Core.Columns.ColumnNames.Matches([name], ColumnArgument.Name(wanted)!).Length > 0;
        List<InferenceResult> chosen =
        [
            .. _results
                .Select(result => Fits(X, result.X) && Fits(Y, result.Y) ? result : result.Mirror())
                .Where(result => Fits(X, result.X) && Fits(Y, result.Y)),
        ];
        return chosen.Count > 0
            ? chosen
            : throw new CloudException(
                CloudError.NoResults,
                $"No result is about {Wording.List(new[] { X, Y }.Select(ColumnArgument.Name).OfType<string>())}. A screen gives its independent pairs only with -All."
            );
    }
}
