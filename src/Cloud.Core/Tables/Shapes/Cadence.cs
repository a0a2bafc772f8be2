namespace Cloud.Core.Tables;

/// <summary>How the times of some rows are spaced.</summary>
/// <param name="Moments">The distinct times, ascending.</param>
/// <param name="Counts">The rows at each.</param>
internal sealed record Cadence(double[] Moments, int[] Counts)
{
    // Both were set by hand, halfway between a sampler and random arrivals.

    /// <summary>
    /// The median of |a - b| / (a + b) over neighbouring gaps is 0 for a sampler, and 1/2 for arrivals.
    /// </summary>
    private const double MostUnevenness = 0.25;

    /// <summary>A table of hosts has as many rows at nearly every time. A log stamped to the second does not.</summary>
    private const double MostCountChanges = 0.25;

    private const int LeastMoments = 8;

    private bool? _isRegular;

    /// <summary>The median time from one moment to the next.</summary>
    public double Gap { get; } = Moments.Length < 2 ? 0 : Quantile.Median(Vectors.Steps(Moments));

    public double[] Gaps => Vectors.Steps(Moments);

    /// <summary>The rows come as a sampler writes them.</summary>
    public bool IsRegular => _isRegular ??= !IsSparse && AreEven(Gaps) && AreSteady(Counts);

    /// <summary>There are too few to tell how they come.</summary>
    public bool IsSparse => Moments.Length < LeastMoments;

    /// <param name="times">In any order. NaN is left out.</param>
    public static Cadence Of(double[] times)
    {
        var ranking = Ranking.Of(Array.FindAll(times, double.IsFinite));
        return new Cadence(ranking.Levels, ranking.Counts);
    }

    /// <summary>A sampler that misses readings, or pauses, still has most of its gaps alike.</summary>
    private static bool AreEven(double[] gaps)
    {
        const double Jitter = 0.05;
        double unevenness = Quantile.Median([
            .. gaps.Skip(1).Select((later, i) => Math.Abs(later - gaps[i]) / (later + gaps[i])),
        ]);
        double usual = Quantile.Select([.. gaps], gaps.Length / 2);
        return unevenness <= MostUnevenness
            || 2 * gaps.Count(gap => Math.Abs(gap - usual) <= Jitter * usual) > gaps.Length;
    }

    private static bool AreSteady(int[] counts) =>
        counts.Skip(1).Where((later, i) => later != counts[i]).Count() <= MostCountChanges * counts.Length;
}
