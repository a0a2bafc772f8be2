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

    /// <summary>A stretch has noise of its own if its variance is so many times below that of the series.</summary>
    /// <remarks>Half the standard deviation. Equal noise seldom seems so on <see cref="LeastPointsOfNoise"/> points.</remarks>
    private const double QuieterRatio = 4;

    /// <summary>Fewer points say too little of their own noise. Set by hand.</summary>
    private const int LeastPointsOfNoise = 20;

    /// <param name="series">With one value for each time, and no gaps.</param>
    public LevelCode(Trace series)
    {
        Series = series;
        Variance = Outliers.NoiseVariance(series.Values);
    }

    public Trace Series { get; }

    /// <summary>Of the noise from one point to the next.</summary>
    public double Variance { get; }

    /// <summary>A stretch without its outliers. The points outside it have no say, so a step does not leak into it.</summary>
    public Trace Despiked(Range stretch) =>
        new(Series.Times[stretch], Outliers.Despiked(Series.Values[stretch], Variance, LeastLength));

    /// <summary>
    /// Noise often grows with the level, and that of a high level would hide the steps of a low one. So a segment that
    /// is much quieter than the series is searched again by itself, as in binary segmentation.
    /// </summary>
    public Cut[] Cuts(double leastBits, CancellationToken cancellation)
    {
        Cut[] cuts = CutsInOneNoise(leastBits, cancellation);
        IEnumerable<Cut> inner =
            from segment in Segmentation.Segments(cuts, Series.Count)
            let stretch = Series.Slice(segment)
            where QuieterVariance(stretch) is not null
            from cut in new LevelCode(stretch).Cuts(leastBits, cancellation)
            select cut with
            {
                Place = segment.Start.Value + cut.Place,
            };
        return [.. cuts.Concat(inner).OrderBy(cut => cut.Place)];
    }

    /// <summary>
    /// The medians of the two segments. Where the series slopes or wanders, it is the jump from the level just before.
    /// </summary>
    public Difference SizeOf(int start, Cut cut, int end)
    {
        (Trace window, Cut own) = WindowOf(start, cut, end);
        TermFit fit = Fit(window, own, QuieterVariance(window) ?? Variance, RivalCosts.Presumed);
        if (fit.RivalCount == 0 && !fit.Noise.Wanders)
        {
            double before = FrequencyTable.MedianOf(Series.Values.AsSpan(start..cut.Place));
            double after = FrequencyTable.MedianOf(Series.Values.AsSpan(cut.End..end));
            return Difference.Of(before, after, fit.Error.Times(MedianError));
        }

        double latest = FrequencyTable.MedianOf(Series.Values.AsSpan((cut.Place - LeastLength)..cut.Place));
        return Difference.Of(latest, latest + fit.Size, fit.Error);
    }

    private Cut[] CutsInOneNoise(double leastBits, CancellationToken cancellation)
    {
        if (Variance == 0)
        {
            return [];
        }

        double[] despiked = Despiked(..).Values;
        double[] centred = Array.ConvertAll(despiked, value => value - despiked[0]);
        Cut[] candidates = SeededIntervals.Candidates(new Cusum(centred), Variance, LeastLength);
        Cut[] Pruned(Cut[] cuts, RivalCosts costs) =>
            Segmentation.Prune(
                cuts,
                Series.Count,
                (start, cut, end) => Price(start, cut, end, costs),
                leastBits,
                cancellation
            );

        Cut[] presumed = Pruned(candidates, RivalCosts.Presumed);
        Cut[] joined = Staircases.Joined(presumed, centred, Variance, leastBits);
        Cut[] cuts = joined.Length < presumed.Length ? Pruned(joined, RivalCosts.Presumed) : presumed;

        // Steps that only follow a drift or a walk leave residuals that give it away.
        return cuts.Length == 0 || LeavesWhiteNoise(cuts) ? cuts : Pruned(cuts, RivalCosts.None);
    }

    /// <summary>Of the noise in a stretch. Null unless it is clearly below that of the series.</summary>
    private double? QuieterVariance(Trace stretch)
    {
        if (stretch.Count < LeastPointsOfNoise)
        {
            return null;
        }

        double own = Outliers.NoiseVariance(stretch.Values);
        return own > 0 && QuieterRatio * own < Variance ? own : null;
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
        var cleaned = new Trace(window.Times, Outliers.RejectedAround(window.Values, own, LeastLength));
        Cut Priced(Cut tried)
        {
            TermFit fit = Fit(cleaned, tried, Variance, costs);
            bool areLevels = fit is { RivalCount: 0, Noise.IsWhite: true };
            double bits = areLevels ? Math.Min(fit.Bits, ShortSegments.MostBits(window.Values, tried)) : fit.Bits;
            return tried with { Bits = bits - Ramps.Bits(tried.Width) };
        }

        Cut[] priced = [.. Proposals(cleaned, own).Distinct().Select(Priced)];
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

    private static TermFit Fit(Trace window, Cut cut, double variance, RivalCosts costs)
    {
        double[] line = TimeTerms.Line(window.Times);
        double[] values = Outliers.WinsorisedAround(window.Values, cut, Outliers.Reach);
        double[] hinge = TimeTerms.Hinge(line, BrokenLine.Through(line, values, margin: 1).Place);
        return TermFit.Of(values, TimeTerms.Step(window.Count, cut), rivals: [line, hinge], variance, costs);
    }

    /// <summary>The points around a cut, and its place among them.</summary>
    private (Trace Window, Cut Cut) WindowOf(int start, Cut cut, int end)
    {
        int first = Math.Max(start, cut.Place - MostPointsPerSide);
        return (Series.Slice(first..Math.Min(end, cut.End + MostPointsPerSide)), new Cut(cut.Place - first, cut.Width));
    }
}
