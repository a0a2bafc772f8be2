using Cloud.Core.Metrics;
using Cloud.Core.Models.Adaptive;
using Cloud.Core.Models.Hidden;
using Cloud.Core.Verdicts;

namespace Cloud.Core.Samples;

/// <summary>
/// A first analysis spends most of its time being compiled. This runs the same code on a few made-up rows, so that an
/// idle core can compile it while the real rows arrive. No result is kept.
/// </summary>
internal static class WarmUp
{
    private const int Rows = 200;
    private const int Decimals = 3;

    /// <summary>
    /// The steps after the fits come first: an analysis has only one thread to compile those, and all for its fits.
    /// </summary>
    /// <param name="method">That of the analysis.</param>
    /// <param name="analysisStarted">Ends the fits, which may not be those that the real rows need.</param>
    public static void ForPair(InferenceMethod method, CancellationToken analysisStarted)
    {
        var options = new InferenceOptions { Method = method, ThrottleLimit = 1 };
        Column[] columns = Chain(2);
        CloseWithoutFits(Pair.Of(columns[0], columns[1], options, options.Scheduler(CancellationToken.None)), options);
        if (!options.IsClassic)
        {
            // Meanwhile the analysis codes its margins, where both its threads wait for the same methods.
            HiddenCause.Of([columns[0].Values, columns[1].Values], double.PositiveInfinity, CancellationToken.None);
        }

        CausalInference.Infer(columns[0], columns[1], options, analysisStarted);
    }

    public static void ForTable(bool hasTime, CancellationToken analysisStarted)
    {
        Column? time = hasTime
            ? Column.FromNumbers("time", Enumerable.Range(0, Rows).Select(row => (double)row))
            : null;
        var options = new ScreenOptions
        {
            Inference = new InferenceOptions { Time = time, ThrottleLimit = 1 },
        };
        Screen.Run(Chain(3), options, analysisStarted);
    }

    /// <summary>Each column is the square of the one before, plus noise.</summary>
    private static Column[] Chain(int length)
    {
        var random = new SeededRandom(0);
        var columns = new Column[length];
        double[] values = new double[Rows];
        for (int i = 0; i < length; i++)
        {
            values = Array.ConvertAll(values, cause => Math.Round((cause * cause) + random.Normal(), Decimals));
            columns[i] = new Column(new string('x', i + 1), values);
        }

        return columns;
    }

    private static void CloseWithoutFits(Pair pair, InferenceOptions options)
    {
        Codelength Length(Relation model) =>
            AdaptiveCoder.Row(model, "", new(model == Relation.XCausesY ? -Rows : 0, 0));

        var evidence = new Evidence(Array.ConvertAll(Relations.Models, Length), Rows)
        {
            Chart = ChartDataBuilder.Of(pair),
        };
        InferenceResult result = options.IsClassic
            ? ClassicInference.Decide(pair, evidence.Lengths)
            : AdaptiveInference.Infer(pair, evidence, options);
        result
            .WithEffect(pair, options.Scheduler(CancellationToken.None))
            .WithWarnings(RowOrderCheck.Of([pair.X, pair.Y]).Warnings)
            .WithSummary();
        InfluentialOutlier.Find(pair);
        pair.Notes(options);
    }
}
