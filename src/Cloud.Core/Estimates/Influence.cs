namespace Cloud.Core.Estimates;

/// <summary>
/// How each row bears on an estimate that is a weighted sum of the outcomes, and the standard error that follows: the
/// sandwich, summed by unit and corrected for leverage (Bell and McCaffrey, 2002). For two plain means it is Welch's.
/// </summary>
/// <param name="Weights">Of each outcome in the sum. Their signs divide the rows into two sides.</param>
/// <param name="Residuals">What the model leaves of each outcome.</param>
internal sealed record Influence(double[] Weights, double[] Residuals)
{
    /// <summary>A unit that the model fits exactly has no residual to scale up.</summary>
    private const double MostLeverage = 0.999;

    /// <summary>What each row adds through its covariates, where the estimate is an average over them.</summary>
    public double[]? ThroughCovariates { get; init; }

    /// <summary>
    /// The outcome may have rare large values, such as purchases or retries, which a small side can lack by chance.
    /// </summary>
    public bool MayHaveTail { get; init; }

    /// <summary>Each row's part in the error of the estimate.</summary>
    public double[] Scores() => Vectors.Product(Weights, Residuals);

    /// <summary>The number of equally weighted rows that would be as precise (Kish, 1965).</summary>
    public double EffectiveRows(double[]? repeats) =>
        1
        / Vectors.Dot(
            Weights,
            repeats is null ? Weights : [.. Weights.Zip(repeats, (weight, count) => weight / count)]
        );

    /// <param name="units">The rows of one unit may depend on each other in any way.</param>
    /// <param name="leverages">The share of each unit's noise that the model's terms have fitted; null for none.</param>
    [MethodImpl(Compile.HotLoop)]
    public Uncertainty Uncertainty(IndependentUnits units, double[]? leverages = null)
    {
        Garbage.CollectIfPiledUp(Weights.Length);
        Side added = SideOf(units, sign: 1);
        Side subtracted = SideOf(units, sign: -1);
        double mass = Math.Max(Vectors.Sum(added.Masses), Vectors.Sum(subtracted.Masses));
        CorrectForLeverage(added, mass, units, leverages);
        CorrectForLeverage(subtracted, mass, units, leverages);

        double[] scores = ThroughCovariates is null ? new double[units.Count] : units.Totals(ThroughCovariates);
        Vectors.AddScaled(scores, added.Scores, 1);
        Vectors.AddScaled(scores, subtracted.Scores, 1);

        double unfitted =
            units.Repeats is null && leverages is not null ? units.Count - Vectors.Sum(leverages) : double.MaxValue;
        added.Variance = SumOfSquares(added.Scores, units);
        subtracted.Variance = SumOfSquares(subtracted.Scores, units);
        double[] hidden = MayHaveTail
            ? [HiddenVariance(added, subtracted, units), HiddenVariance(subtracted, added, units)]
            : [0, 0];
        added.Variance += hidden[0];
        subtracted.Variance += hidden[1];

        double degrees = Math.Max(1, Math.Min(unfitted, DegreesOfFreedom(added, subtracted, units)));
        var uncertainty = new Uncertainty(Math.Sqrt(SumOfSquares(scores, units) + hidden.Sum()), degrees);
        return units.AreInSequence ? SerialCorrelation.Allow(uncertainty, scores) : uncertainty;
    }

    [MethodImpl(Compile.HotLoop)]
    private static void CorrectForLeverage(Side side, double mass, IndependentUnits units, double[]? leverages)
    {
        for (int unit = 0; unit < units.Count; unit++)
        {
            double leverage = PerRepeat(Math.Max(side.Masses[unit] / mass, leverages?[unit] ?? 0), units, unit);
            side.Scores[unit] /= Math.Sqrt(1 - Math.Min(leverage, MostLeverage));
        }
    }

    /// <summary>
    /// A sample variance needs about as many units as the excess kurtosis k before it shows a tail. So a side of n units
    /// that is quieter than the other is taken k / (k + n) of the way up to it. For Gaussian noise k is 0.
    /// </summary>
    [MethodImpl(Compile.HotLoop)]
    private static double HiddenVariance(Side own, Side other, IndependentUnits units)
    {
        double fourthPowers = 0;
        for (int unit = 0; unit < units.Count; unit++)
        {
            double square = PerRepeat(other.Scores[unit] * other.Scores[unit], units, unit);
            fourthPowers += PerRepeat(square * square, units, unit);
        }

        if (other.Variance == 0 || SumOfSquares(own.Masses, units) == 0)
        {
            return 0;
        }

        const double GaussianKurtosis = 3;
        double kurtosis = EffectiveUnits(other.Masses, units) * fourthPowers / (other.Variance * other.Variance);
        double excess = Math.Max(0, kurtosis - GaussianKurtosis);
        double ifAlike = other.Variance * SumOfSquares(own.Masses, units) / SumOfSquares(other.Masses, units);
        return Math.Max(0, ifAlike - own.Variance) * excess / (excess + EffectiveUnits(own.Masses, units));
    }

    /// <summary>Welch and Satterthwaite's, but no more than the units have where each lies on both sides.</summary>
    private static double DegreesOfFreedom(Side added, Side subtracted, IndependentUnits units)
    {
        double[] masses = Vectors.Copy(added.Masses);
        Vectors.AddScaled(masses, subtracted.Masses, 1);
        double ofAllUnits = EffectiveUnits(masses, units) - 1;

        double Part(Side side)
        {
            double share = side.Variance / (added.Variance + subtracted.Variance);
            return side.Variance > 0 ? share * share / Math.Max(1, EffectiveUnits(side.Masses, units) - 1) : 0;
        }

        return Math.Min(ofAllUnits, 1 / (Part(added) + Part(subtracted)));
    }

    /// <summary>(Σ m²)² / Σ m⁴ for masses m (Carter, Schnepel and Steigerwald, 2017).</summary>
    [MethodImpl(Compile.HotLoop)]
    private static double EffectiveUnits(double[] masses, IndependentUnits units)
    {
        double squares = 0;
        double fourthPowers = 0;
        for (int unit = 0; unit < masses.Length; unit++)
        {
            double square = PerRepeat(masses[unit] * masses[unit], units, unit);
            squares += square;
            fourthPowers += PerRepeat(square * square, units, unit);
        }

        return fourthPowers > 0 ? squares * squares / fourthPowers : 0;
    }

    [MethodImpl(Compile.HotLoop)]
    private static double SumOfSquares(double[] scores, IndependentUnits units)
    {
        double sum = 0;
        for (int unit = 0; unit < scores.Length; unit++)
        {
            sum += PerRepeat(scores[unit] * scores[unit], units, unit);
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double PerRepeat(double amount, IndependentUnits units, int unit) =>
        units.Repeats is { } repeats ? amount / repeats[unit] : amount;

    [MethodImpl(Compile.HotLoop)]
    private Side SideOf(IndependentUnits units, int sign)
    {
        var side = new Side(Vectors.Filled(units.Count, 0), Vectors.Filled(units.Count, 0));
        for (int row = 0; row < Weights.Length; row++)
        {
            double mass = ((sign * Weights[row]) + Math.Abs(Weights[row])) / 2;
            side.Masses[units.UnitOfRow[row]] += mass;
            side.Scores[units.UnitOfRow[row]] += sign * mass * Residuals[row];
        }

        return side;
    }

    /// <summary>For each unit, the size of its weights of one sign, and the sum of those rows' scores.</summary>
    private sealed record Side(double[] Masses, double[] Scores)
    {
        public double Variance { get; set; }
    }
}
