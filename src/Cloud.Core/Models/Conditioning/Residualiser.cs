using Cloud.Core.Columns;
using Cloud.Core.Models.Adaptive;
using MathNet.Numerics.Distributions;

namespace Cloud.Core.Models.Conditioning;

/// <summary>
/// Turns a column into the part of it that a design does not predict. The rows must be in a canonical order.
/// </summary>
internal sealed class Residualiser
{
    /// <summary>In standard units: just enough to break ties.</summary>
    private const double LeastJitter = 1e-5;

    // Added to a residual's size so that its logarithm stays in bounds: a share of the median size, and a constant.
    private const double SizeFloorShare = 0.3;
    private const double LeastSize = 1e-12;

    /// <summary>The most terms by which the scale follows the fitted value.</summary>
    private const int FittedScaleTerms = 4;

    /// <summary>What it costs to let the scale depend on one more group of terms.</summary>
    private const double ScaleGroupBits = 4;

    // Values of an index that agree this far differ by rounding error only.
    private const int IndexDecimals = 7;
    private const double IndexTolerance = 1e-7;

    /// <summary>Rows are ranked in groups of √n by default, but of no fewer than this.</summary>
    private const int LeastDefaultGroup = 15;

    private readonly SeededRandom _random;

    public Residualiser(Variable column)
    {
        var covariate = new Covariate(column);
        long nameHash = column.Name.Aggregate(0L, (hash, c) => (long)SeededRandom.Mix((ulong)hash + c));
        _random = new SeededRandom(0, nameHash);
        IsLumpy = column.IsDiscrete || Margin.PointMasses(column).Length > 0;

        // Rounding would leave a lattice in the residual that gives the fitted value away.
        bool isRounded = !IsLumpy && column.HasTies;
        double step = isRounded ? column.Resolution / Margin.Standardise(column).Scale : 0;
        double jitter = Math.Max(step, LeastJitter);
        Target = Array.ConvertAll(covariate.Values, value => value + (jitter * (_random.Uniform() - 0.5)));
    }

    /// <summary>What the design is fitted to.</summary>
    public double[] Target { get; }

    /// <summary>Many rows share a value, so subtracting a fit would not free the column of it.</summary>
    public bool IsLumpy { get; }

    public static double[] NormalScores(double[] values)
    {
        var ranking = Ranking.Of(values);
        return Array.ConvertAll(ranking.Ranks, rank => Normal.InvCDF(0, 1, (rank + 0.5) / ranking.Levels.Length));
    }

    /// <summary>
    /// The residual over its fitted scale: two columns that are merely noisy at the same times are not linked.
    /// </summary>
    /// <param name="design">The fit.</param>
    /// <param name="scaleTerms">Groups of terms that the scale may depend on, beside the fitted value.</param>
    public static double[] Residual(Design design, IEnumerable<IEnumerable<double[]>> scaleTerms)
    {
        double[] residual = design.Residual;
        double typical = Quantile.Median(Array.ConvertAll(residual, Math.Abs));
        double sizeFloor = SizeFloorShare * typical;
        double[] logSizes = Array.ConvertAll(residual, value => Math.Log(Math.Abs(value) + sizeFloor + LeastSize));
        var scale = new Design(logSizes);
        foreach (IEnumerable<double[]> terms in scaleTerms.Append(TermsOfFit(design)))
        {
            scale.Offer(terms, fixedBits: ScaleGroupBits);
        }

        return [.. residual.Zip(scale.Fitted, (value, logScale) => value * Math.Exp(-logScale))];
    }

    /// <summary>
    /// The normal score of each row's rank among rows with a similar <paramref name="index"/>, ties broken at random:
    /// the randomised quantile residual of Dunn and Smyth (1996), without a model of the distribution.
    /// </summary>
    public double[] LocalRanks(double[] index, int leastGroup)
    {
        int[] order = [.. Enumerable.Range(0, Target.Length).OrderBy(row => Math.Round(index[row], IndexDecimals))];
        double[] scores = new double[order.Length];
        int start = 0;
        while (start < order.Length)
        {
            int end = GroupEnd(index, order, start, leastGroup);
            int[] group = order[start..end];
            int place = 0;
            foreach (int row in group.OrderBy(row => Target[row]))
            {
                double quantile = (place + _random.Uniform()) / group.Length;
                scores[row] = Normal.InvCDF(0, 1, quantile);
                place++;
            }

            start = end;
        }

        return scores;
    }

    public double[] LocalRanks(double[] index)
    {
        int leastGroup = Math.Max(LeastDefaultGroup, (int)Math.Sqrt(Target.Length));
        return LocalRanks(index, leastGroup);
    }

    private static IEnumerable<double[]> TermsOfFit(Design design)
    {
        if (!design.HasTerms)
        {
            return [];
        }

        var scores = new Column("", NormalScores(design.Fitted));
        var fitted = new Covariate(Variable.Unchecked(scores, ColumnType.Continuous));
        return fitted.Terms(FittedScaleTerms);
    }

    /// <summary>The place in <paramref name="order"/> just after the group that begins at the start.</summary>
    private static int GroupEnd(double[] index, int[] order, int start, int leastGroup)
    {
        for (int end = start + leastGroup; end < order.Length; end++)
        {
            bool leavesTooFew = order.Length - end < leastGroup / 2;
            bool splitsTie = Math.Abs(index[order[end]] - index[order[end - 1]]) < IndexTolerance;
            if (!leavesTooFew && !splitsTie)
            {
                return end;
            }
        }

        return order.Length;
    }
}
