using Cloud.Core.Estimates;

namespace Cloud.Core.Comparisons;

/// <summary>A steady drift of a segment, or a change of its slope.</summary>
/// <param name="Onset">When the drift began, or the slope changed.</param>
/// <param name="End">The segment's last time.</param>
/// <param name="Size">From the line's start to its end; or from where the old slope would have led to the new one's end.</param>
/// <param name="Bits">What it saves, before its place is paid for.</param>
/// <param name="Slopes">Before and after the onset, for one unit of time. Null for a steady drift.</param>
internal sealed record Drift(double Onset, double End, Difference Size, double Bits, (double Old, double New)? Slopes)
{
    /// <summary>Fewer points cannot tell a line from noise that wanders.</summary>
    private const int LeastPoints = 12;

    private const int LeastBlocksPerLine = 5;

    /// <summary>A longer segment is summed up in so many blocks, which is plenty for two lines.</summary>
    private const int MostBlocks = 150;

    /// <summary>Null if the segment is level, or only wanders.</summary>
    /// <param name="segment">Without steps or outliers.</param>
    /// <param name="leastBits">What a drift or a change of slope must save.</param>
    public static Drift? In(Trace segment, double leastBits)
    {
        if (segment.Count < LeastPoints)
        {
            return null;
        }

        double[] times = new Trace(segment.Times, segment.Times).OfBlocks(Statistic.Mean, MostBlocks);
        double[] levels = segment.OfBlocks(Statistic.Mean, MostBlocks);
        double variance = Outliers.NoiseVariance(levels);
        if (variance == 0)
        {
            return null;
        }

        double mean = Vectors.Mean(levels);
        double[] centred = Array.ConvertAll(levels, level => level - mean);
        double[] line = TimeTerms.Line(times);
        double span = times[^1] - times[0];

        // A wave bends too, but all along, as a cubic does.
        BrokenLine broken = BrokenLine.Through(line, centred, LeastBlocksPerLine);
        double[][] smooth = [line, TimeTerms.Power(line, 2), TimeTerms.Power(line, 3)];
        TermFit bend = TermFit.Of(centred, TimeTerms.Hinge(line, broken.Place), smooth, variance, RivalCosts.None);
        if (bend is { RivalCount: <= 1, Noise.Wanders: false } && bend.Bits >= leastBits)
        {
            double rest = 1 - line[broken.Place];
            double forecast = mean + broken.Start + broken.Slope;
            var size = Difference.Of(forecast, forecast + (broken.Bend * rest), bend.Error.Times(rest));
            double onset = segment.Times[segment.Blocks(MostBlocks)[broken.Place + 1].Start];
            (double, double) slopes = (broken.Slope / span, (broken.Slope + broken.Bend) / span);
            return new Drift(onset, segment.Times[^1], size, bend.Bits, slopes);
        }

        TermFit rise = TermFit.Of(centred, line, rivals: [], variance, RivalCosts.None);

        // A series that wanders or curves does not keep to its line, so it starts where its first values are.
        double start = rise.Noise.Wanders
            ? FrequencyTable.MedianOf(segment.Values.AsSpan(..LevelCode.LeastLength))
            : mean - (rise.Size * Vectors.Mean(line));
        var whole = Difference.Of(start, start + rise.Size, rise.Error);
        return rise.Bits >= leastBits ? new Drift(segment.Times[0], segment.Times[^1], whole, rise.Bits, null) : null;
    }
}
