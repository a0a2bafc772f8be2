using Cloud.Core.Estimates;

namespace Cloud.Core.Comparisons;

/// <summary>One statistic of one metric in one group, at each point of a history.</summary>
/// <param name="Subject">Names it. It has no difference yet.</param>
/// <param name="Points">The first time of each point, and the statistic there. It has no gaps.</param>
internal abstract record HistorySeries(PendingComparison Subject, Trace Points)
{
    /// <summary>In order of time.</summary>
    /// <param name="leastBits">What a change must save.</param>
    /// <param name="cancellation">Stops the search.</param>
    public abstract IEnumerable<Finding> Changes(double leastBits, CancellationToken cancellation);

    /// <summary>For a series without changes: its second half against its first. The interval always holds 0.</summary>
    public Finding Unchanged()
    {
        Difference halves = Halves();
        Interval WithZero(double alpha)
        {
            (double low, double high) = halves.IntervalAt(alpha);
            return new Interval(Math.Min(low, 0), Math.Max(high, 0));
        }

        return new Finding(Subject with { Difference = halves with { IntervalAt = WithZero } });
    }

    protected abstract Difference Halves();

    /// <summary>A change whose interval holds at all places at once (Bonferroni), and so at the one that was chosen.</summary>
    protected Finding Found(Difference size, double onset, double end, double bits) =>
        new(
            Subject with
            {
                Difference = size with { IntervalAt = alpha => size.IntervalAt(alpha / Points.Count) },
                Onset = onset,
            }
        )
        {
            End = end,
            Bits = bits,
        };
}
