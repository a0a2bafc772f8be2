using Cloud.Core.Screens;
using Cloud.Core.Verdicts;

namespace Cloud.Core;

/// <summary>
/// The relations among many columns, read from the graph that gives the whole table the shortest code.
/// </summary>
public sealed class Screen
{
    /// <summary>The share of the progress bar that the search takes.</summary>
    private const double GraphShare = 0.8;

    private Screen(IEnumerable<InferenceResult> results, IEnumerable<string> warnings)
    {
        Results = new ValueList<InferenceResult>(results);
        Warnings = new ValueList<string>(warnings);
    }

    /// <summary>
    /// A result for each pair: direct links first, then those that other columns explain. With a target, the largest
    /// share comes first among each; otherwise the arrows do.
    /// </summary>
    public IReadOnlyList<InferenceResult> Results { get; }

    /// <summary>What concerns the whole screen, such as the columns that were skipped.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Relates some columns. A missing value leaves the rest of its row in use.</summary>
    /// <exception cref="CloudException">The target cannot be used, or no pair can.</exception>
    public static Screen Run(
        IEnumerable<Column> columns,
        ScreenOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(columns);
        options ??= new ScreenOptions();
        Check(options.Inference);
        Scheduler scheduler = options.Inference.Scheduler(cancellation);

        Column[] searched = [.. columns.Where(column => column.Name != options.Inference.Frequency?.Name)];
        var counted = new CountedRows(options.Inference, searched.Length);
        var usable = new UsableColumns([.. searched.Select(counted.Repeat)], Repeated(options, counted), scheduler);
        var table = new ScreenedTable(usable.Columns, usable.Options, scheduler);
        var graph = GraphSearch.Run(table, usable.Constraints, scheduler.Part(0, GraphShare));
        (InferenceResult[] results, string[] warnings) = ScreenResults.Read(
            table,
            graph,
            scheduler.Part(GraphShare, 1)
        );

        InferenceResult WithRowOrder(InferenceResult result)
        {
            bool bothDrift = usable.RowOrder.Drifting.Contains(result.X) && usable.RowOrder.Drifting.Contains(result.Y);
            return result
                .WithWarnings(usable.RowOrder.WarningsFor(result.X, result.Y))
                .WithNextStep(usable.Options.Inference, bothDrift, inScreen: true);
        }

        IEnumerable<InferenceResult> ranked = TargetShares
            .Add(results, table, scheduler.Cancellation)
            .Select(WithRowOrder)
            .Select(counted.Account)
            .OrderBy(result => result.BestModel == Relation.Independent)
            .ThenBy(result => result.Via.Count > 0)
            .ThenByDescending(result => Math.Round(result.Explains ?? 0, 9))
            .ThenBy(result => !result.Verdict.IsArrow())
            .ThenByDescending(result => Math.Round(result.Strength, 9));
        string[] allWarnings = [.. counted.Warnings, .. usable.Warnings, .. table.Warnings, .. warnings];
        return new Screen(ranked, allWarnings.Distinct());
    }

    private static ScreenOptions Repeated(ScreenOptions options, CountedRows counted) =>
        options with
        {
            Target = options.Target is null ? null : counted.Repeat(options.Target),
            Inference = counted.Options,
            Header = options.Inference.Frequency is { } frequency
                ? [.. options.Header, frequency.Name]
                : options.Header,
        };

    private static void Check(InferenceOptions inference)
    {
        inference.Check(leastModels: 2);
        Option.Require(
            inference is { XType: ColumnType.Auto, YType: ColumnType.Auto, XBins: null, YBins: null, Bootstrap: 0 },
            $"Column types, bin counts and resampling apply to one pair, not to a screen."
        );
        Option.Require(
            inference.Models.Contains(Relation.Independent),
            $"A screen needs Independent among the -Candidate models, or every pair would be a finding."
        );
    }
}
