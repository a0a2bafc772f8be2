using Cloud.Core.Estimates;
using Cloud.Core.Metrics;

namespace Cloud.Core.Comparisons;

/// <summary>The history of a measure: its steps, and a drift or a change of slope between them.</summary>
internal sealed record ValueSeries(PendingComparison Subject, Trace Points, LogClock Clock)
    : HistorySeries(Subject, Points)
{
    public override IEnumerable<Finding> Changes(double leastBits, CancellationToken cancellation)
    {
        (LevelCode code, Cut[] cuts) = Segmented(leastBits, cancellation);
        Range[] segments = Segmentation.Segments(cuts, Points.Count);
        for (int i = 0; i < segments.Length; i++)
        {
            if (i > 0)
            {
                Cut cut = cuts[i - 1];
                (int start, int end) = Segmentation.Around(cuts, i - 1, Points.Count);
                yield return Found(
                    code.SizeOf(start, cut, end),
                    Points.Times[cut.Place],
                    Points.Times[end - 1],
                    cut.Bits - leastBits
                );
            }

            if (Drift.In(code.Despiked(segments[i]), leastBits) is { } drift)
            {
                Finding found = Found(drift.Size, drift.Onset, drift.End, drift.Bits - leastBits);
                string statistic = drift.Slopes is null ? StatisticNames.Drift : StatisticNames.Slope;
                yield return found with
                {
                    Pending = found.Pending with { Statistic = statistic },
                    Slopes = drift.Slopes,
                };
            }
        }
    }

    protected override Difference Halves()
    {
        static Uncertainty ErrorOf(Trace half)
        {
            double[] blocks = half.OfBlocks(Statistic.Median, Levels.SeriesBlocks);
            return blocks.Length < 2
                ? new Uncertainty(0, 1)
                : Levels.LongRunSpread(blocks).Times(1 / Math.Sqrt(blocks.Length));
        }

        (Trace first, Trace second) = (Points.Slice(..(Points.Count / 2)), Points.Slice((Points.Count / 2)..));
        return Difference.Of(first.Median, second.Median, Uncertainty.OfSum(ErrorOf(first), ErrorOf(second)));
    }

    /// <summary>A cycle is taken out if that leaves fewer steps. One that only echoes an incident would add some.</summary>
    private (LevelCode Code, Cut[] Cuts) Segmented(double leastBits, CancellationToken cancellation)
    {
        var plain = new LevelCode(Points);
        Cut[] cuts = plain.Cuts(leastBits, cancellation);
        if (cuts.Length == 0 || HistoryCycle.Of(Points, Clock) is not { } cycle)
        {
            return (plain, cuts);
        }

        var adjusted = new LevelCode(new Trace(Points.Times, Vectors.Difference(Points.Values, cycle)));
        Cut[] left = adjusted.Cuts(leastBits, cancellation);
        return left.Length < cuts.Length ? (adjusted, left) : (plain, cuts);
    }
}
