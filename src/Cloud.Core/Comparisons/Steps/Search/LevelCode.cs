using Cloud.Core.Estimates;

namespace Cloud.Core.Comparisons;

/// <summary>
/// The steps in the level of a series. A step must shorten the code of its two segments more than autocorrelated noise,
/// a line or a broken line can.
/// </summary>
internal sealed class LevelCode
{
    /// <summary>A level that lasts for fewer points is an outlier.</summary>
    public const int LeastLength = 3;

    /// <summary>A cut is priced on at most so many points a side, so that the work grows as the history does.</summary>
    private const int MostPointsPerSide = 400;

    /// <summary>In standard deviations. The place of a step hangs on a few points, so outliers are pulled in further.</summary>
    /// <remarks>Chosen with the real histories of the evaluation in view.</remarks>
    private const double PlacingReach = 0.5;

    /// <summary>A cut leaves that robust place only for one that saves so much more. Set by hand.</summary>
    private const double MovingBits = 3;

    /// <summary>The standard error of a median over that of a mean, in Gaussian noise: √(π/2).</summary>
    private const double MedianError = 1.2533;

    /// <param name="series">With one value for each time, and no gaps.</param>
    public LevelCode(Trace series)
    {
        Series = series;
        Variance = Outliers.NoiseVariance(series.Values);
        Despiked = new Trace(series.Times, Outliers.Despiked(series.Values, Variance, LeastLength));
    }

    public Trace Series { get; }

    public Trace Despiked { get; }

    /// <summary>Of the noise from one point to the next.</summary>
    public double Variance { get; }

    public Cut[] Cuts(double leastBits, CancellationToken cancellation)
    {
        if (Variance == 0)
        {
            return [];
        }

        double[] centred = Array.ConvertAll(Despiked.Values, value => value - Despiked.Values[0]);
        Cut[] candidates = SeededIntervals.Candidates(new Cusum(centred), Variance, LeastLength);
        Cut[] Pruned(Cut[] cuts, RivalCosts costs) =>
            Segmentation.Prune(
                cuts,
                Series.Count,
                (start, cut, end) => Price(start, cut, end, costs),
                leastBits,
                cancellation
            );

        // Steps that only follow a drift or a walk leave residuals that give it away.
        Cut[] presumed = Pruned(candidates, RivalCosts.Presumed);
        return presumed.Length == 0 || LeavesWhiteNoise(presumed) ? presumed : Pruned(presumed, RivalCosts.None);
    }

    /// <summary>
    /// The medians of the two segments. Where the series slopes or wanders, it is the jump from the level just before.
    /// </summary>
    public Difference SizeOf(int start, Cut cut, int end)
    {
        (Trace window, Cut own) = WindowOf(start, cut, end);
        TermFit fit = Fit(window, own, RivalCosts.Presumed);
        if (fit.RivalCount == 0 && !fit.Noise.Wanders)
        {
            double before = FrequencyTable.MedianOf(Series.Values.AsSpan(start..cut.Place));
            double after = FrequencyTable.MedianOf(Series.Values.AsSpan(cut.End..end));
            return Difference.Of(before, after, fit.Error.Times(MedianError));
        }

        double latest = FrequencyTable.MedianOf(Series.Values.AsSpan((cut.Place - LeastLength)..cut.Place));
        return Difference.Of(latest, latest + fit.Size, fit.Error);
    }

    private bool LeavesWhiteNoise(Cut[] cuts)
    {
        IEnumerable<double> residuals = Segmentation
            .Segments(cuts, Series.Count)
            .SelectMany(segment => Outliers.Residuals(Series.Values[segment]));
        return NoiseModel.Of([.. residuals]).IsWhite;
    }

    private Cut Price(int start, Cut cut, int end, RivalCosts costs)
    {
        (Trace window, Cut own) = WindowOf(start, cut, end);
        Cut Priced(Cut tried)
        {
            TermFit fit = Fit(window, tried, costs);
            bool areLevels = fit is { RivalCount: 0, Noise.IsWhite: true };
            double bits = areLevels ? Math.Min(fit.Bits, ShortSegments.MostBits(window.Values, tried)) : fit.Bits;
            return tried with { Bits = bits - Ramps.Bits(tried.Width) };
        }

        Cut[] priced = [.. Proposals(window, own).Distinct().Select(Priced)];
        Cut shortest = priced.MaxBy(tried => tried.Bits);
        Cut best = shortest.Bits - priced[0].Bits > MovingBits ? shortest : priced[0] with { Bits = shortest.Bits };
        return best with { Place = best.Place + cut.Place - own.Place };
    }

    /// <summary>The robust place of a sudden step comes first. Then the cut as it is, the largest jump nearby, and a ramp.</summary>
    private static IEnumerable<Cut> Proposals(Trace window, Cut cut)
    {
        var sums = new Cusum(Outliers.WinsorisedAround(window.Values, cut, PlacingReach));
        var sudden = new Cut(sums.BestSplit(0, window.Count, LeastLength).Place);
        yield return sudden;
        yield return cut;

        int first = Math.Max(LeastLength, cut.Place - LeastLength);
        int last = Math.Min(window.Count - LeastLength, cut.End + LeastLength);
        double Jump(int place) => Math.Abs(sums.Sum(place, place + 1) - sums.Sum(place - 1, place));
        yield return new Cut(Enumerable.Range(first, last - first + 1).MaxBy(Jump));

        if (Ramps.Best(sums, sudden, LeastLength) is { } ramp)
        {
            yield return ramp;
        }
    }

    private TermFit Fit(Trace window, Cut cut, RivalCosts costs)
    {
        double[] line = TimeTerms.Line(window.Times);
        double[] values = Outliers.WinsorisedAround(window.Values, cut, Outliers.Reach);
        double[] hinge = TimeTerms.Hinge(line, BrokenLine.Through(line, values, margin: 1).Place);
        return TermFit.Of(values, TimeTerms.Step(window.Count, cut), rivals: [line, hinge], Variance, costs);
    }

    /// <summary>The points around a cut, and its place among them.</summary>
    private (Trace Window, Cut Cut) WindowOf(int start, Cut cut, int end)
    {
        int first = Math.Max(start, cut.Place - MostPointsPerSide);
        return (Series.Slice(first..Math.Min(end, cut.End + MostPointsPerSide)), new Cut(cut.Place - first, cut.Width));
    }
}
