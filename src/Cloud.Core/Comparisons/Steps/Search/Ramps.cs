namespace Cloud.Core.Comparisons;

/// <summary>Steps that take a few points, as when a queue fills or a release is rolled out.</summary>
internal static class Ramps
{
    /// <summary>The level on each side must last this many times as long as the ramp. A slower change is a drift.</summary>
    public const int LeastLevelPerWidth = 2;

    /// <summary>Most steps are sudden: one in 2³ is taken to be a ramp. Set by hand.</summary>
    private const double RampBits = 3;

    /// <summary>Every width up to this is tried, and then ever fewer. A ramp of the wrong width starts at the wrong point.</summary>
    private const int ExactWidths = 16;

    /// <summary>Beyond those, each width is a quarter more than the last.</summary>
    private const int WidthPerStride = 4;

    /// <summary>What it costs to say that a step is a ramp, and to name its width as Elias's gamma code does.</summary>
    public static double Bits(int width) => width == 0 ? 0 : RampBits + (2 * Math.Log2(width));

    /// <summary>The ramp through a cut that fits best by least squares. Null if there is no room for one.</summary>
    /// <param name="sums">Of the values.</param>
    /// <param name="through">It touches this cut.</param>
    /// <param name="leastLength">Of a segment.</param>
    [MethodImpl(Compile.HotLoop)]
    public static Cut? Best(Cusum sums, Cut through, int leastLength)
    {
        int count = sums.Count;
        double mean = sums.Mean(0, count);

        // A ramp is the mean of the sudden steps within it, so its product with the values is a sum of their sums.
        double[] tails =
        [
            .. Enumerable.Range(0, count).Select(place => sums.Sum(place, count) - (mean * (count - place))),
        ];
        var tailSums = new Cusum(tails);
        (Cut? Ramp, double Gain) best = (null, 0);
        for (int width = 1; width * LeastLevelPerWidth < count; width = NextWidth(width))
        {
            int margin = Math.Max(leastLength, LeastLevelPerWidth * width);
            int last = Math.Min(through.End, count - margin - width);
            for (int place = Math.Max(margin, through.Place - width); place <= last; place++)
            {
                double after = count - place - width;
                double sum = after + (width / 2.0);
                double squares = after + (width * ((2.0 * width) + 1) / (6 * (width + 1)));
                double product = tailSums.Mean(place, place + width + 1);
                double gain = product * product / (squares - (sum * sum / count));
                best = gain > best.Gain ? (new Cut(place, width), gain) : best;
            }
        }

        return best.Ramp;
    }

    private static int NextWidth(int width) => width + (width < ExactWidths ? 1 : width / WidthPerStride);
}
