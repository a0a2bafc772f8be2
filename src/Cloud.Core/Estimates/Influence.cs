using static Cloud.Core.Numerics.Elementary;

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
        1 / Vectors.Dot(Weights, IndependentUnits.PerRepeat(Weights, repeats));

    /// <param name="units">The rows of one unit may depend on each other in any way.</param>
    /// <param name="leverages">The share of each unit's noise that the model's terms have fitted; null for none.</param>
    public Uncertainty Uncertainty(IndependentUnits units, double[]? leverages = null) =>
        Scratch.Lending(() => Sandwich(units, leverages));

    private Uncertainty Sandwich(IndependentUnits units, double[]? leverages)
    {
        Garbage.CollectIfPiledUp(Weights.Length);
        (double[] addedMasses, double[] addedScores) = Totals(units, sign: 1);
        (double[] subtractedMasses, double[] subtractedScores) = Totals(units, sign: -1);
        double mass = Math.Max(Vectors.Sum(addedMasses), Vectors.Sum(subtractedMasses));
        double[] scores = ThroughCovariates is null ? Vectors.Filled(units.Count, 0) : units.Totals(ThroughCovariates);
        Side Add(double[] masses, double[] ownScores)
        {
            CorrectForLeverage(ownScores, masses, mass, units, leverages);
            Vectors.AddScaled(scores, ownScores, 1);
            return new Side(PowerSums.Of(masses, units), PowerSums.Of(ownScores, units));
        }

        Side added = Add(addedMasses, addedScores);
        Side subtracted = Add(subtractedMasses, subtractedScores);
        if (MayHaveTail)
        {
            (added, subtracted) = (WithHiddenVariance(added, subtracted), WithHiddenVariance(subtracted, added));
        }

        // Where each unit lies on both sides, there are no more degrees of freedom than the units have.
        Vectors.AddScaled(addedMasses, subtractedMasses, 1);
        double ofUnits = PowerSums.Of(addedMasses, units).EffectiveUnits - 1;
        double unfitted = leverages is null ? double.MaxValue : units.RepeatedCount - Vectors.Sum(leverages);
        double degrees = Math.Min(Math.Min(ofUnits, unfitted), WelchSatterthwaite(added, subtracted));

        double variance = PowerSums.Of(scores, units).Squares + added.HiddenVariance + subtracted.HiddenVariance;
        var uncertainty = new Uncertainty(Math.Sqrt(variance), Math.Max(1, degrees));
        return units.AreInSequence ? SerialCorrelation.Allow(uncertainty, scores) : uncertainty;
    }

    /// <summary>A unit's leverage is at least its share of the heavier side's mass.</summary>
    private static void CorrectForLeverage(
        double[] scores,
        double[] masses,
        double mass,
        IndependentUnits units,
        double[]? leverages
    )
    {
        double[] own = Vectors.Map(masses, leverages ?? Vectors.Filled(units.Count, 0), new LargerLeverage(mass));
        Vectors.Map(scores, IndependentUnits.PerRepeat(own, units.Repeats), scores, default(Unshrunk));
    }

    /// <summary>
    /// A sample variance needs about as many units as the excess kurtosis k before it shows a tail. So a side of n units
    /// that is quieter than the other is taken k / (k + n) of the way up to it. For Gaussian noise k is 0.
    /// </summary>
    private static Side WithHiddenVariance(Side own, Side other)
    {
        if (other.Scores.FourthPowers == 0 || own.Masses.Squares == 0)
        {
            return own;
        }

        const double GaussianKurtosis = 3;
        double kurtosis = other.Masses.EffectiveUnits / other.Scores.EffectiveUnits;
        double excess = Math.Max(0, kurtosis - GaussianKurtosis);
        double ifAlike = other.Scores.Squares * own.Masses.Squares / other.Masses.Squares;
        double shortfall = Math.Max(0, ifAlike - own.Scores.Squares);
        return own with { HiddenVariance = shortfall * excess / (excess + own.Masses.EffectiveUnits) };
    }

    private static double WelchSatterthwaite(Side added, Side subtracted)
    {
        double Part(Side side)
        {
            double share = side.Variance / (added.Variance + subtracted.Variance);
            return side.Variance > 0 ? share * share / Math.Max(1, side.Masses.EffectiveUnits - 1) : 0;
        }

        return 1 / (Part(added) + Part(subtracted));
    }

    /// <summary>For each unit, the size of its weights of one sign, and the sum of those rows' scores.</summary>
    [MethodImpl(Compile.HotLoop)]
    private (double[] Masses, double[] Scores) Totals(IndependentUnits units, int sign)
    {
        double[] masses = Vectors.Filled(units.Count, 0);
        double[] scores = Vectors.Filled(units.Count, 0);
        (double[] weights, double[] residuals, int[] unitOfRow) = (Weights, Residuals, units.UnitOfRow);
        for (int row = 0; row < weights.Length; row++)
        {
            double mass = ((sign * weights[row]) + Math.Abs(weights[row])) / 2;
            masses[unitOfRow[row]] += mass;
            scores[unitOfRow[row]] += sign * mass * residuals[row];
        }

        return (masses, scores);
    }

    /// <summary>The rows whose weights have one sign.</summary>
    private sealed record Side(PowerSums Masses, PowerSums Scores)
    {
        public double HiddenVariance { get; init; }

        public double Variance => Scores.Squares + HiddenVariance;
    }

    /// <summary>Σ a² and Σ a⁴ of an amount a of each unit.</summary>
    private sealed record PowerSums(double Squares, double FourthPowers)
    {
        /// <summary>(Σ a²)² / Σ a⁴ (Carter, Schnepel and Steigerwald, 2017).</summary>
        public double EffectiveUnits => FourthPowers > 0 ? Squares * Squares / FourthPowers : 0;

        public static PowerSums Of(double[] amounts, IndependentUnits units) =>
            Scratch.Lending(() =>
            {
                double[] squares = IndependentUnits.PerRepeat(Vectors.Product(amounts, amounts), units.Repeats);
                double[] ofOneRepeat = IndependentUnits.PerRepeat(squares, units.Repeats);
                return new PowerSums(Vectors.Sum(squares), Vectors.Dot(squares, ofOneRepeat));
            });
    }

    /// <summary>The larger of a mass's share and a leverage.</summary>
    private readonly struct LargerLeverage(double totalMass) : IFormula
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<double> Of(Vector256<double> mass, Vector256<double> leverage) =>
            Larger(mass / All(totalMass), leverage);
    }

    /// <summary>A score over √(1 - leverage).</summary>
    private readonly struct Unshrunk : IFormula
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<double> Of(Vector256<double> score, Vector256<double> leverage) =>
            score / Vector256.Sqrt(Larger(All(1) - leverage, All(1 - MostLeverage)));
    }
}
