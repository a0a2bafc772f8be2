using Cloud.Core.Metrics;
using Cloud.Core.Models.Adaptive;
using Cloud.Core.Models.Classic;
using Cloud.Core.Pairs;
using Cloud.Core.Verdicts;

namespace Cloud.Core;

/// <summary>
/// Tells how two columns are related, by encoding them under each hypothesis and taking the shortest code.
/// </summary>
public static class CausalInference
{
    /// <summary>The verdict on one pair. Rows with a missing value are dropped and counted.</summary>
    /// <exception cref="CloudException">The columns or options cannot give a verdict.</exception>
    public static InferenceResult Infer(
        Column x,
        Column y,
        InferenceOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(x);
        ArgumentNullException.ThrowIfNull(y);
        options ??= new InferenceOptions();
        options.Check(leastModels: 2);
        Scheduler scheduler = options.Scheduler(cancellation);
        var counted = new CountedRows(options, columnCount: 2);
        (x, y, options) = (counted.Repeat(x), counted.Repeat(y), counted.Options);
        InferenceResult result = options.Conditions
            ? InferConditioned(x, y, options, scheduler)
            : InferPlain(x, y, options, scheduler);
        return counted.Account(result).AssumingCandidates(options).WithSummary();
    }

    /// <summary>
    /// The length of a pair under each candidate, shortest first; with <paramref name="allBins"/>, at every grid point
    /// of Classic.
    /// </summary>
    /// <exception cref="CloudException">The columns or options cannot be coded.</exception>
    public static IReadOnlyList<Codelength> Codelengths(
        Column x,
        Column y,
        InferenceOptions? options = null,
        bool allBins = false,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(x);
        ArgumentNullException.ThrowIfNull(y);
        options = ForLengths(options, allBins);
        Scheduler scheduler = options.Scheduler(cancellation);
        var counted = new CountedRows(options, columnCount: 2);
        (x, y, options) = (counted.Repeat(x), counted.Repeat(y), counted.Options);
        if (options.Conditions)
        {
            Evidence evidence = new ConditionedPair(x, y, options, scheduler).Weigh(scheduler);
            return InferenceResult.Rank(evidence.LengthsOf(options.Models));
        }

        var pair = Pair.Of(x, y, options, scheduler);
        return allBins
            ? new ClassicCoder(pair.X, pair.Y, options.XBins, options.YBins, scheduler).Grid(options.Models)
            : pair.Lengths(options, scheduler);
    }

    /// <summary>
    /// The stochastic complexity of one column: its shortest code, or with <paramref name="allBins"/> one for each bin
    /// count.
    /// </summary>
    /// <exception cref="CloudException">The column or options cannot be coded.</exception>
    public static IReadOnlyList<Codelength> StochasticComplexity(
        Column x,
        InferenceOptions? options = null,
        bool allBins = false,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(x);
        options = ForLengths(options, allBins);
        Option.Require(!options.Conditions, $"-Time and -Given need a pair. Add -Y.");
        x = new CountedRows(options, columnCount: 1).Repeat(x);
        var variable = Variable.Of(CompleteRows.Of([x])[0], options.ChosenXType, "XType", cancellation);
        Codelength[] lengths = options.IsClassic
            ? ClassicCoder.Column(variable, options.XBins, cancellation)
            : [AdaptiveCoder.Column(variable)];
        return allBins ? lengths : [lengths.MinBy(row => row.Bits)!];
    }

    private static InferenceResult InferPlain(Column x, Column y, InferenceOptions options, Scheduler scheduler)
    {
        var pair = Pair.Of(x, y, options, scheduler);
        InferenceResult result = pair.Infer(options, ForComparison(options, scheduler));
        result = result.WithIndependenceChecked(pair).WithEffect(pair, scheduler) with { Notes = pair.Notes(options) };
        result = result.WithWarnings(
            InfluentialOutlier.Warnings(pair, result, rows => pair.Take(rows).Infer(options, scheduler.Quiet))
        );
        result = WithRowOrder(result, [pair.X, pair.Y], options);
        Relation BestModel(int[] rows)
        {
            Pair part = pair.Take(rows);
            return part.BothVary ? part.Lengths(options, scheduler.Serial)[0].Model!.Value : Relation.Independent;
        }

        return Resampling.AddTo(result, () => CanonicalSample.Order(pair.X, pair.Y), BestModel, options, scheduler);
    }

    private static InferenceResult InferConditioned(Column x, Column y, InferenceOptions options, Scheduler scheduler)
    {
        var conditioned = new ConditionedPair(x, y, options, scheduler);
        InferenceResult result = conditioned.Infer(ForComparison(options, scheduler));
        if (options.ChecksRowOrder)
        {
            Column[] inInputOrder = CompleteRows.Of([x, y]);
            IEnumerable<Variable> variables = inInputOrder.Select(column =>
                Variable.Unchecked(column, ColumnType.Auto)
            );
            result = WithRowOrder(result, [.. variables], options);
        }
        else
        {
            result = result.WithNextStep(options, rowsDrift: false);
        }

        return Resampling.AddTo(
            result,
            () => conditioned.Rows,
            rows => conditioned.BestModel(rows, scheduler.Serial),
            options,
            scheduler
        );
    }

    private static InferenceResult WithRowOrder(
        InferenceResult result,
        Variable[] inInputOrder,
        InferenceOptions options
    )
    {
        var order = RowOrderCheck.Of(options.ChecksRowOrder ? inInputOrder : []);
        return result.WithWarnings(order.Warnings).WithNextStep(options, order.Drifting.Count > 0);
    }

    /// <summary>Resamples are most of the work, so where there are any, only they report progress.</summary>
    private static Scheduler ForComparison(InferenceOptions options, Scheduler scheduler) =>
        options.Bootstrap > 0 ? scheduler.Quiet : scheduler;

    private static InferenceOptions ForLengths(InferenceOptions? options, bool allBins)
    {
        options ??= new InferenceOptions();
        Option.Require(
            !allBins || options.Method != InferenceMethod.Adaptive,
            $"-AllBins belongs to -Method Classic. Leave it out, or use that method."
        );
        options = allBins ? options with { Method = InferenceMethod.Classic } : options;
        options.Check(leastModels: 1);
        return options;
    }
}
