namespace Cloud.Core.Estimates;

/// <summary>A statistic on two sides, and the interval of the second less the first.</summary>
/// <param name="Before">On the first side.</param>
/// <param name="After">On the second.</param>
/// <param name="IntervalAt">The interval of the change that misses with a given chance.</param>
internal sealed record Difference(double Before, double After, Func<double, Interval> IntervalAt)
{
    /// <summary>As a share of the change. The rises of a large counter lose many of their digits.</summary>
    private const double RoundingOfChange = 1e-9;

    /// <summary>As a share of the larger side: some dozens of the last place of a double, as a sum gathers.</summary>
    private const double RoundingOfLevel = 1e-14;

    private readonly Func<double, Interval> _unrounded = IntervalAt;

    /// <summary>Among tied values an end often lies at 0, and rounding must not put it on either side.</summary>
    public Func<double, Interval> IntervalAt
    {
        get => alpha => WithExactZeros(_unrounded(alpha));
        init => _unrounded = value;
    }

    public double Change => After - Before;

    /// <summary>The 95% interval.</summary>
    public Interval Interval => IntervalAt(Interval.Alpha);

    /// <summary>The same difference, with an interval that reaches at least so far to each side.</summary>
    /// <param name="reach">For a chance of missing.</param>
    public Difference AtLeast(Func<double, double> reach) => Stretched(reach, Math.Max);

    /// <summary>The same difference, with a further error that is independent of its own.</summary>
    public Difference Plus(Uncertainty error) => Stretched(error.Reach, double.Hypot);

    /// <summary>With the symmetric interval of Student's t.</summary>
    public static Difference Of(double before, double after, Uncertainty ofChange)
    {
        // A critical value takes a search, and the usual one is asked for again and again.
        var usualReach = new Lazy<double>(() => ofChange.Reach(Interval.Alpha));
        double Reach(double alpha) => alpha == Interval.Alpha ? usualReach.Value : ofChange.Reach(alpha);
        return new(before, after, alpha => Interval.Around(after - before, Reach(alpha)));
    }

    /// <summary>
    /// From the sides' own intervals, by the method of variance estimates recovery (Zou and Donner, 2008). For two
    /// shares it is Newcombe's interval.
    /// </summary>
    /// <param name="before">The first side.</param>
    /// <param name="after">The second.</param>
    /// <param name="ofChange">Gives the critical value.</param>
    /// <param name="designEffect">The variance of the change over the sum of the sides': 1 if they are independent.</param>
    public static Difference Of(Estimate before, Estimate after, Uncertainty ofChange, double designEffect) =>
        new(before.Value, after.Value, alpha =>
        {
            double critical = ofChange.CriticalValue(alpha);
            Interval first = before.Bounds(critical);
            Interval second = after.Bounds(critical);
            double down = double.Hypot(after.Value - second.Low, first.High - before.Value);
            double up = double.Hypot(second.High - after.Value, before.Value - first.Low);
            double change = after.Value - before.Value;
            double scale = Math.Sqrt(designEffect);
            return new Interval(change - (scale * down), change + (scale * up));
        });

    private Interval WithExactZeros(Interval interval)
    {
        double level = Math.Max(Math.Abs(Before), Math.Abs(After));
        double rounding = Math.Max(RoundingOfChange * Math.Abs(Change), RoundingOfLevel * level);
        double Exact(double end) => double.IsFinite(rounding) && Math.Abs(end) < rounding ? 0 : end;
        return new Interval(Exact(interval.Low), Exact(interval.High));
    }

    private Difference Stretched(Func<double, double> reach, Func<double, double, double> combine) =>
        this with
        {
            IntervalAt = alpha =>
            {
                (double low, double high) = IntervalAt(alpha);
                double other = reach(alpha);
                return new Interval(Change - combine(Change - low, other), Change + combine(high - Change, other));
            },
        };
}
