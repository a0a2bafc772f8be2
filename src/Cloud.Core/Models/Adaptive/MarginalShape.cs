namespace Cloud.Core.Models.Adaptive;

/// <summary>
/// What a column looks like on its own, whatever its units and the names of its categories. A cause is often a setting,
/// an age or a dose, whose values are few and equally frequent. Two effects of one cause often look alike.
/// </summary>
/// <remarks>These measures were chosen on the real pairs.</remarks>
/// <param name="LogLevels">ln K, for K distinct values.</param>
/// <param name="Flatness">Near 1 where values recur equally often: exp(-8 (1 - entropy / ln K)).</param>
/// <param name="TieShare">The share of the rows that repeat a value.</param>
/// <param name="Skewness">ln(1 + |third standardised moment|).</param>
/// <param name="Kurtosis">ln(fourth standardised moment / 3), which is 0 for a Gaussian.</param>
/// <param name="Quantiles">Of the standardised values; empty for categories without an order.</param>
internal sealed record MarginalShape(
    double LogLevels,
    double Flatness,
    double TieShare,
    double Skewness,
    double Kurtosis,
    double[] Quantiles
)
{
    // The quantiles that stand for a distribution. Chosen on the real pairs.
    private const int QuantileCount = 50;

    /// <summary>
    /// How fast the flatness falls as the entropy drops below its greatest value. Chosen on the real pairs.
    /// </summary>
    private const double FlatnessDecay = 8;

    /// <summary>
    /// Values that hardly recur are equally frequent for that reason alone. Chosen on the real pairs.
    /// </summary>
    private const int LeastRowsPerLevel = 3;

    /// <summary>Below this σ a lognormal distribution is a Gaussian, and its formula would lose its digits.</summary>
    private const double LeastSigma = 1e-6;

    public static MarginalShape Of(Variable column)
    {
        int rows = column.RowCount;
        int levels = column.LevelCount;
        if (levels < 2)
        {
            return new MarginalShape(0, 0, TieShare: 1, 0, 0, []);
        }

        double logLevels = Math.Log(levels);
        double Entropy() => -column.Counts.Order().Sum(count => count * Math.Log((double)count / rows)) / rows;
        double flatness =
            rows < LeastRowsPerLevel * levels ? 0 : Math.Exp(-FlatnessDecay * (1 - (Entropy() / logLevels)));
        var ofCounts = new MarginalShape(logLevels, flatness, 1 - ((double)levels / rows), 0, 0, []);
        return column.IsText && levels > 2 ? ofCounts : ofCounts.WithValuesOf(column);
    }

    /// <summary>The distance from a Gaussian, which is the shape that unrelated sums have too.</summary>
    public double DistanceToGaussian => DistanceTo(this with { Quantiles = NormalScores.Ascending(QuantileCount) });

    /// <summary>
    /// The distance from the nearest lognormal distribution, with any origin and sign. It leaves out the outer 5% of
    /// each tail, which vary too much between samples.
    /// </summary>
    public double DistanceToLogNormal()
    {
        const int Tail = QuantileCount / 20;
        if (Quantiles.Length == 0)
        {
            return 1;
        }

        double[] inner = Quantiles[Tail..^Tail];
        double median = (Quantiles[(QuantileCount / 2) - 1] + Quantiles[QuantileCount / 2]) / 2;
        if (inner[0] == median || inner[^1] == median)
        {
            return 1;
        }

        // The method of quantiles (Aitchison and Brown, 1957): the upper tail is e^(σ z) times as long as the lower.
        double[] scores = NormalScores.Ascending(QuantileCount)[Tail..^Tail];
        double sigma = Math.Log((inner[^1] - median) / (median - inner[0])) / scores[^1];
        double[] curve = Correlation.Standardised(
            Math.Abs(sigma) < LeastSigma ? scores : Elementary.Exp(Vectors.Map(scores, new Scaled(sigma)))
        );

        // Least squares gives the origin and the scale.
        double mean = Vectors.Mean(inner);
        double slope = Vectors.Dot(curve, inner);
        double distance = 0;
        for (int i = 0; i < inner.Length; i++)
        {
            distance += Math.Abs(inner[i] - mean - (slope * curve[i]));
        }

        return distance / inner.Length;
    }

    /// <summary>The Wasserstein distance of the standardised columns, or of one and the other's mirror image.</summary>
    public double DistanceTo(MarginalShape other)
    {
        if (Quantiles.Length == 0 || other.Quantiles.Length == 0)
        {
            return 1;
        }

        double same = 0;
        double mirrored = 0;
        for (int i = 0; i < QuantileCount; i++)
        {
            same += Math.Abs(Quantiles[i] - other.Quantiles[i]);
            mirrored += Math.Abs(Quantiles[i] + other.Quantiles[^(i + 1)]);
        }

        return Math.Min(same, mirrored) / QuantileCount;
    }

    [MethodImpl(Compile.HotLoop)]
    private MarginalShape WithValuesOf(Variable column)
    {
        int rows = column.RowCount;
        double[] ascending = new double[rows];
        for (int level = 0, start = 0; level < column.LevelCount; start += column.Counts[level++])
        {
            Vectors.Fill(ascending.AsSpan(start, column.Counts[level]), column.Position(column.Levels[level]));
        }

        double[] z = Vectors.Map(Correlation.Standardised(ascending), new Scaled(Math.Sqrt(rows)));
        double[] squares = Vectors.Product(z, z);
        double[] quantiles = new double[QuantileCount];
        for (int i = 0; i < QuantileCount / 2; i++)
        {
            // Counted from each end, so that a mirror image has the same quantiles.
            int row = (int)((i + 0.5) * rows / QuantileCount);
            (quantiles[i], quantiles[^(i + 1)]) = (z[row], z[^(row + 1)]);
        }

        return this with
        {
            Skewness = Math.Log(1 + Math.Abs(Vectors.Dot(squares, z) / rows)),
            Kurtosis = Math.Log(Vectors.Dot(squares, squares) / rows / 3),
            Quantiles = quantiles,
        };
    }
}
