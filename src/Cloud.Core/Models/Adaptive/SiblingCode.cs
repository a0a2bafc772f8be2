namespace Cloud.Core.Models.Adaptive;

/// <summary>
/// Two noisy readings or sizes of one thing, as in an errors-in-variables model with equal errors (Bland and Altman's
/// mean and difference). The standardised columns are turned by 45°, to their size u = (x + y) / √2 and their
/// disagreement v = (x - y) / √2. The length is L(u) + L(v given u), where only the spread of v may depend on u.
/// </summary>
/// <remarks>
/// An arrow wins such a pair by a noise that grows with its cause. This code has the same freedom, and no direction.
/// </remarks>
internal static class SiblingCode
{
    /// <summary>
    /// With little noise this code ties with a straight arrow, which claims less. So it pays 3 bits more than that to
    /// be named. Chosen on the real pairs.
    /// </summary>
    private const double NameBits = 5;

    /// <summary>Says that the columns are replaced by their normal scores, as for an arrow.</summary>
    private const double ScoresBits = 2;

    /// <summary>
    /// With fewer levels, spreading them over their ranks loses most of the dependence. Chosen on the real pairs.
    /// </summary>
    private const int LeastLevels = 5;

    /// <summary>
    /// Siblings grow together, so their correlation must give this share of what the joint code saves. Chosen on the
    /// real pairs.
    /// </summary>
    private const double LeastMonotoneShare = 0.5;

    /// <summary>Null unless both are ordered, they rise or fall together, and this code beats its rival.</summary>
    /// <param name="first">One column.</param>
    /// <param name="second">The other.</param>
    /// <param name="jointSaving">The bits of dependence that the joint code has found.</param>
    /// <param name="sharedShape">What one marginal shape for both changes, which a code of the ranks may add.</param>
    /// <param name="rivalSaving">The most that another code without a direction saves.</param>
    public static JointCode? Of(
        Marginal first,
        Marginal second,
        double jointSaving,
        Cost sharedShape,
        double rivalSaving
    )
    {
        if (jointSaving <= 0 || !IsGraded(first.Variable) || !IsGraded(second.Variable))
        {
            return null;
        }

        double[] x = ScoresOf(first, stream: 0);
        double[] y = ScoresOf(second, stream: 1);
        double correlation = Correlation.Pearson(x, y);
        double correlationSaving = -x.Length / 2.0 * Math.Log2(1 - (correlation * correlation));
        if (correlationSaving < LeastMonotoneShare * jointSaving)
        {
            return null;
        }

        int sign = correlation < 0 ? -1 : 1;

        // The ratio of the two columns' scales is a parameter, as an arrow's slope is.
        var naming = new Cost(0, Cost.Parameters(1, x.Length), NameBits);
        Cost ofScores = OfScores(x, Vectors.Map(y, new Scaled(sign)), sharedShape + naming, -rivalSaving);
        Cost ofValues = OfValues(first, second, sign, naming, Math.Min(-rivalSaving, ofScores.Bits));
        JointCode[] codes = [new("Monotone siblings", ofScores), new("Siblings", ofValues)];
        JointCode best = codes.Least(code => code.Change.Bits);
        return best.Saving > rivalSaving ? best with { Kind = JointKind.Siblings } : null;
    }

    private static bool IsGraded(Variable column) => !column.IsText && column.LevelCount >= LeastLevels;

    private static double[] ScoresOf(Marginal column, int stream) =>
        column.Labels is null
            ? column.Values!.Scores
            : NormalScores.Spread(column.Variable.Ranks, column.Variable.LevelCount, new SeededRandom(1, stream));

    /// <summary>
    /// On any monotone scale: each column's own code pays for its scores, as in <see cref="MonotoneFamily"/>.
    /// </summary>
    private static Cost OfScores(double[] x, double[] y, Cost paid, double rivalBits)
    {
        Cost each = SymmetricDensity.Gaussian(x) + DensityCode.NamingGaussian;
        return MonotoneFamily.IsResolved(x, y)
            ? Turned(x, y, paid - each - each + new Cost(0, 0, ScoresBits), rivalBits)
            : Cost.Infinite;
    }

    private static Cost OfValues(Marginal first, Marginal second, int sign, Cost paid, double rivalBits)
    {
        if (first is not { Labels: null, Values: { } x } || second is not { Labels: null, Values: { } y })
        {
            return Cost.Infinite;
        }

        double xScale = Deviation(x.Values);
        double yScale = Deviation(y.Values);
        var jacobian = new Cost(x.Values.Length * Math.Log2(xScale * yScale), 0);
        return Turned(
            Vectors.Map(x.Values, new Scaled(1 / xScale)),
            Vectors.Map(y.Values, new Scaled(sign / yScale)),
            paid + jacobian - x.Cost - y.Cost,
            rivalBits
        );
    }

    private static double Deviation(double[] values) =>
        Math.Sqrt(Moments.Of(values, OutlierFence.Around(values)).Variance);

    /// <summary>L(u) + L(v given u) and what else is paid; infinite if that is no less than a rival's bits.</summary>
    private static Cost Turned(double[] x, double[] y, Cost paid, double rivalBits)
    {
        double[] size = Vectors.Map(x, new Scaled(Math.Sqrt(0.5)));
        double[] disagreement = Vectors.Copy(size);
        Vectors.AddScaled(size, y, Math.Sqrt(0.5));
        Vectors.AddScaled(disagreement, y, -Math.Sqrt(0.5));

        int[] ascending = Sorting.ByValue(size);
        Basis constant = Basis.Levels("Constant", new int[x.Length], count: 1, extraBits: 0);
        FamilyFits fits = LocationScaleRegression.Fits(
            disagreement.At(ascending),
            [constant],
            Predictor.ScalesOverRanks(x.Length),
            value => value
        );
        paid += DensityCode.OfSorted(size.At(ascending));
        return paid + NoiseCodeSearch.Winner([fits], rivalBits - paid.Bits).Cost;
    }
}
