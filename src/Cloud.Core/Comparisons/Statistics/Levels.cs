using Cloud.Core.Estimates;

namespace Cloud.Core.Comparisons;

/// <summary>
/// The difference in the median or the mean of one run a side, with an interval from blocks of its rows.
/// </summary>
internal static class Levels
{
    /// <summary>Few batches, so that each is long (Schmeiser, 1982, advises 10 to 30).</summary>
    private const int SampleBlocks = 10;

    /// <summary>Twice as many, since they also have to show their autocorrelation.</summary>
    public const int SeriesBlocks = 20;

    /// <summary>Fewer leave Student's t so few degrees of freedom that it sees nothing.</summary>
    private const int LeastBlocks = 5;

    /// <summary>A run that is partly broken varies much. That must not widen its own interval without limit.</summary>
    private const double MostErrorOfRun = 2;

    /// <summary>The standard error of a median over that of a mean, for Gaussian values: √(π/2).</summary>
    private static readonly double MedianError = Math.Sqrt(Math.PI / 2);

    /// <summary>
    /// Samples, such as requests or a benchmark's iterations: Welch's t on ten successive blocks a side.
    /// </summary>
    public static Difference OfSamples(Trace before, Trace after, Statistic statistic)
    {
        Uncertainty? first = ErrorOf(before, statistic);
        Uncertainty? second = ErrorOf(after, statistic);

        // One value shows no spread, and takes that of the other side's values.
        Uncertainty ofChange = (first, second) switch
        {
            ({ } one, { } other) => Uncertainty.OfSum(one, other),
            ({ } one, null) => one.Times(Math.Sqrt(1 + ((double)before.Count / after.Count))),
            (null, { } other) => other.Times(Math.Sqrt(1 + ((double)after.Count / before.Count))),
            _ => new Uncertainty(0, 1),
        };

        // A second sample must no more blind a gate than a second run.
        double degrees = Math.Max(RunSpread.LeastDegreesOfFreedom, ofChange.DegreesOfFreedom);
        return Difference.Of(before.Of(statistic), after.Of(statistic), ofChange with { DegreesOfFreedom = degrees });
    }

    /// <summary>
    /// Series: a prediction interval. The baseline's blocks, and their autocorrelation, say how far a stretch as long as
    /// the run can lie from it. The interval also holds every such stretch that the baseline itself has.
    /// </summary>
    public static Difference OfSeries(Trace before, Trace after, Statistic statistic)
    {
        double[] blocks = before.OfBlocks(statistic, Math.Max(SeriesBlocks, before.Count / after.Count));
        if (blocks.Length < LeastBlocks)
        {
            return OfSamples(before, after, statistic);
        }

        double spread = Moments.Of(blocks).Deviation;
        Uncertainty longRun = LongRunSpread(blocks);
        double blocksOfRun = Math.Max(1, (double)blocks.Length * after.Count / before.Count);
        double ofBaseline = longRun.StandardError / Math.Sqrt(blocks.Length);
        double expected = Math.Min(spread, longRun.StandardError / Math.Sqrt(blocksOfRun));
        double observed = ErrorOf(after, statistic)?.StandardError / Efficiency(statistic) ?? 0;
        double ofRun = Math.Clamp(observed, expected, MostErrorOfRun * expected);
        Uncertainty ofChange = longRun with { StandardError = Efficiency(statistic) * double.Hypot(ofBaseline, ofRun) };

        double level = before.Of(statistic);
        double[] likeStretches = before.OfBlocks(statistic, Math.Max(2, before.Count / after.Count));
        double furthest = likeStretches.Max(stretch => Math.Abs(stretch - level));
        return Difference.Of(level, after.Of(statistic), ofChange).AtLeast(_ => furthest);
    }

    /// <summary>
    /// The standard error of one run's statistic. Null if it has only one row. For a median, the highest and the lowest
    /// of ten blocks are winsorised (Yuen, 1974), since one slow sample does not move it.
    /// </summary>
    public static Uncertainty? ErrorOf(Trace run, Statistic statistic)
    {
        double[] blocks = run.OfBlocks(statistic, SampleBlocks);
        if (blocks.Length < LeastBlocks)
        {
            // The rows are few, or share a few times. Each then counts as a block.
            blocks = Sorting.Ascending(run.Values);
        }

        if (blocks.Length < 2)
        {
            return null;
        }

        int trimmed = statistic.Level is null ? 0 : blocks.Length / SampleBlocks;
        (double low, double high) = Quantile.Tails(blocks, trimmed);
        double squares = (blocks.Length - 1) * Moments.Of(blocks, new OutlierFence(low, high)).Variance;
        int kept = blocks.Length - (2 * trimmed);
        return new Uncertainty(Efficiency(statistic) * Math.Sqrt(squares / (kept * (kept - 1.0))), kept - 1);
    }

    /// <summary>
    /// The deviation that independent blocks would need for their mean to vary as that of these does.
    /// </summary>
    public static Uncertainty LongRunSpread(double[] blocks)
    {
        var moments = Moments.Of(blocks);
        double[] centred = Array.ConvertAll(blocks, block => block - moments.Mean);
        return SerialCorrelation.Allow(new Uncertainty(moments.Deviation, Math.Max(1, blocks.Length - 1)), centred);
    }

    private static double Efficiency(Statistic statistic) => statistic.Level is null ? 1 : MedianError;
}
