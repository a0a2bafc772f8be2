using Cloud.Core.Estimates;
using Cloud.Core.Metrics;

namespace Cloud.Core.Comparisons;

/// <summary>The history of a share of the rows, such as those that fail or have no value.</summary>
/// <param name="Subject">Names it.</param>
/// <param name="Points">The share at each point.</param>
/// <param name="Sums">The rows that count at each point, and all its rows.</param>
/// <param name="Scope">How the rows came about.</param>
internal sealed record ShareSeries(PendingComparison Subject, Trace Points, Cusum Sums, GroupScope Scope)
    : HistorySeries(Subject, Points)
{
    /// <summary>The rows that count are those where the subject is absent. A segment of only such rows is Missing.</summary>
    public bool CountsAbsence { get; init; }

    /// <summary>One bad build is an outlier, but a burst of failed requests within a second is not.</summary>
    private ShareCode Code => new(Sums, leastLength: Scope.Grouping.IsEvents ? 1 : LevelCode.LeastLength);

    /// <param name="subject">Names it.</param>
    /// <param name="rows">With its gaps.</param>
    /// <param name="points">The rows of each point.</param>
    /// <param name="counted">The values whose rows count.</param>
    /// <param name="scope">How the rows came about.</param>
    public static ShareSeries Of(
        PendingComparison subject,
        Trace rows,
        Range[] points,
        ValueSet counted,
        GroupScope scope
    )
    {
        double[] counts = Array.ConvertAll(points, point => (double)rows.CountIn(point, counted));
        double[] sizes = Array.ConvertAll(points, point => (double)(point.End.Value - point.Start.Value));
        double[] times = Array.ConvertAll(points, point => rows.Times[point.Start]);
        var shares = new Trace(times, [.. counts.Zip(sizes, (count, size) => count / size)]);
        return new ShareSeries(subject, shares, new Cusum(counts, sizes), scope);
    }

    public override IEnumerable<Finding> Changes(double leastBits, CancellationToken cancellation)
    {
        Cut[] cuts = Code.Cuts(leastBits, cancellation);
        Cusum? cycle = CycleOf(cuts, Scope.Clock!);
        for (int i = 0; i < cuts.Length; i++)
        {
            int place = cuts[i].Place;
            (int start, int end) = Segmentation.Around(cuts, i, Points.Count);
            Difference size = Code.SizeOf(start, cuts[i], end);
            double expected = cycle is null ? 0 : cycle.Mean(place, end) - cycle.Mean(start, place);
            bool isMostlyCycle = 2 * expected / size.Change > 1;
            if (!isMostlyCycle)
            {
                Finding found = Found(size, Points.Times[place], Points.Times[end - 1], cuts[i].Bits - leastBits);
                bool isAbsent = CountsAbsence && size.After == 1;
                yield return isAbsent ? found with { Pending = found.Pending with { Difference = null } } : found;
            }
        }
    }

    protected override Difference Halves() => Code.SizeOf(0, new Cut(Points.Count / 2), Points.Count);

    private Cusum? CycleOf(Cut[] cuts, LogClock clock)
    {
        // Two rises and two falls are the least that can repeat.
        const int LeastCuts = 4;
        return cuts.Length >= LeastCuts && Cycle.Of(Points, Points.Count, clock) is { } cycle ? new Cusum(cycle) : null;
    }
}
