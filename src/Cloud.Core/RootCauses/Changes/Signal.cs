namespace Cloud.Core.RootCauses;

/// <summary>
/// A number for each step: first those of the baseline, then those of the incident. NaN is a gap. Neither the unit of
/// a column nor an offset in it changes its signal.
/// </summary>
internal sealed record Signal
{
    /// <summary>No difference below this share of the range of all the values is taken for noise of a fit.</summary>
    private const double LeastShareOfRange = 0.001;

    /// <summary>
    /// A baseline that moved m times shows so little of its noise that no change counts as more than 2 (m + 2) usual
    /// moves. Chosen with the ten systems of incidents in view.
    /// </summary>
    private const double SizePerMove = 2;

    /// <summary>No link holds more closely than this share of the signal's own deviation. Set by hand.</summary>
    private const double LeastMisfit = 0.1;

    /// <summary>The baseline's range leaves out this share of its steps at each end.</summary>
    private const double OutlierShare = 0.01;

    /// <summary>The range is that of means over so many steps, so that lone spikes are no novelty.</summary>
    private const int SmoothedSteps = 3;

    private Signal(double[] values, int start)
    {
        Start = start;
        double level = Quantile.Median(Present(values.AsSpan(0, start)));
        Values = Vectors.Map(values, new Standardising(level, unit: 1));

        double[] baseline = Present(Values.AsSpan(0, start));
        double[] steps = Vectors.Steps(baseline);
        MoveCount = steps.Length - steps.AsSpan().Count(0);
        Deviation = Moments.Of(baseline).Deviation;
        StepDeviation = Math.Sqrt(Vectors.Dot(steps, steps) / Math.Max(1, steps.Length));
    }

    /// <summary>Less the baseline's median, and scaled to a range of 1.</summary>
    public double[] Values { get; }

    /// <summary>Half of that range, in the unit of the column. The whole may be too large for a number.</summary>
    public double HalfRange { get; private init; }

    public int Start { get; }

    /// <summary>False if the incident is another recording than the baseline.</summary>
    public bool FollowsBaseline { get; init; }

    public int Count => Values.Length;

    public int IncidentSteps => Count - Start;

    /// <summary>How often it moved from one step of the baseline to the next.</summary>
    public int MoveCount { get; }

    public bool WasConstant => MoveCount == 0;

    /// <summary>Of the baseline's steps.</summary>
    public double Deviation { get; }

    /// <summary>The root mean square of its moves from one step of the baseline to the next.</summary>
    public double StepDeviation { get; }

    /// <summary>The noise that rounding may hide.</summary>
    public double Resolution { get; private init; }

    /// <summary>No usual move counts as smaller than this, however still the baseline was.</summary>
    public double LeastUsualMove { get; init; }

    /// <summary>-MinimumChange of the baseline's median.</summary>
    public double LeastShift { get; private init; }

    /// <summary>Null if either period has too few values, or all are the same.</summary>
    /// <param name="values">Of the baseline, and then of the incident.</param>
    /// <param name="start">The first step of the incident.</param>
    /// <param name="followsBaseline">False if the incident is another recording than the baseline.</param>
    /// <param name="minimumChange">A share of the baseline's median.</param>
    [MethodImpl(Compile.HotLoop)]
    public static Signal? Of(double[] values, int start, bool followsBaseline, double minimumChange)
    {
        double[] baseline = Present(values.AsSpan(0, start));
        if (baseline.Length < Periods.LeastBaselineValues || !values.AsSpan(start).ContainsAnyExcept(double.NaN))
        {
            return null;
        }

        // One stall in the baseline must not hide a change.
        var fence = OutlierFence.Around(baseline);
        double median = Quantile.Median(baseline);
        double[] halves = Vectors.Map(values, new Scaled(0.5));
        for (int step = 0; step < start; step++)
        {
            bool isStall = !double.IsNaN(values[step]) && !fence.Holds(values[step]);
            halves[step] = isStall ? median / 2 : halves[step];
        }

        double[] levels = Ranking.Of(Present(halves)).Levels;
        if (levels.Length < 2)
        {
            return null;
        }

        double halfRange = levels[^1] - levels[0];
        var signal = new Signal(Vectors.Map(halves, new Standardising(levels[0], halfRange)), start);

        // The noise that one step of rounding, in one row of the baseline, would have shown.
        double unseen = Vectors.Steps(levels).Min() / halfRange / Math.Sqrt(baseline.Length);
        double resolution = Math.Max(unseen, LeastShareOfRange);
        return signal with
        {
            HalfRange = halfRange,
            FollowsBaseline = followsBaseline,
            Resolution = resolution,
            LeastUsualMove = Math.Max(resolution, 1 / (SizePerMove * (signal.MoveCount + 2))),
            LeastShift = minimumChange * Math.Abs(median / 2) / halfRange,
        };
    }

    public static double[] Present(ReadOnlySpan<double> values) =>
        Vectors.CountNaN(values) > 0 ? Array.FindAll([.. values], double.IsFinite) : [.. values];

    /// <summary>What a prediction leaves of it.</summary>
    public Signal Less(double[] prediction) =>
        new(Vectors.Difference(Values, prediction), Start)
        {
            HalfRange = HalfRange,
            FollowsBaseline = FollowsBaseline,
            Resolution = Math.Max(Resolution, LeastMisfit * Deviation),
            LeastUsualMove = Math.Max(LeastUsualMove, LeastMisfit * Deviation),
            LeastShift = LeastShift,
        };

    /// <summary>Of the incident's steps.</summary>
    /// <param name="means">Of its values.</param>
    public double ShareOutsideBaseline(WindowMeans means)
    {
        const double RoundingError = 1e-9;
        int width = Math.Min(SmoothedSteps, Math.Min(Start, IncidentSteps));
        double[] before = means.Rolling(..Start, width);
        double[] during = means.Rolling(Start..Count, width);
        (double low, double high) = Quantile.Tails(before, (int)(OutlierShare * before.Length));
        int outside = during.Count(value => value < low - RoundingError || value > high + RoundingError);
        return (double)outside / during.Length;
    }
}
