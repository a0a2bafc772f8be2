using Cloud.Core.Columns;
using Cloud.Core.Models.Adaptive;
using MathNet.Numerics.Distributions;

namespace Cloud.Core.Models.Conditioning;

/// <summary>Turns a column into the part of it that a design does not predict. The rows must be in a canonical order.</summary>
internal sealed class Residualiser
{
    private readonly SeededRandom _random;

    public Residualiser(Variable column)
    {
        var covariate = new Covariate(column);
        _random = new SeededRandom(0, column.Name.Aggregate(0L, (hash, c) => (long)SeededRandom.Mix((ulong)hash + c)));
        IsLumpy = column.IsDiscrete || Margin.PointMasses(column).Length > 0;

        // Rounding would leave a lattice in the residual that gives the fitted value away.
        double step = IsLumpy || !column.HasTies ? 0 : column.Resolution / Margin.Standardise(column).Scale;
        Target = Array.ConvertAll(covariate.Values, value =>
            value + (Math.Max(step, 1e-5) * (_random.Uniform() - 0.5))
        );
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

    /// <summary>The residual over its fitted scale: two columns that are merely noisy at the same times are not linked.</summary>
    /// <param name="design">The fit.</param>
    /// <param name="scaleTerms">Groups of terms that the scale may depend on, beside the fitted value.</param>
    public static double[] Residual(Design design, IEnumerable<IEnumerable<double[]>> scaleTerms)
    {
        double[] residual = design.Residual;
        double typical = Quantile.Median(Array.ConvertAll(residual, Math.Abs));
        var scale = new Design(
            Array.ConvertAll(residual, value => Math.Log(Math.Abs(value) + (0.3 * typical) + 1e-12))
        );
        IEnumerable<double[]> byFit = design.HasTerms
            ? new Covariate(
                Variable.Unchecked(new Column("", NormalScores(design.Fitted)), ColumnType.Continuous)
            ).Terms(4)
            : [];
        foreach (IEnumerable<double[]> terms in scaleTerms.Append(byFit))
        {
            scale.Offer(terms, fixedBits: 4);
        }

        return [.. residual.Zip(scale.Fitted, (value, logScale) => value * Math.Exp(-logScale))];
    }

    /// <summary>
    /// The normal score of each row's rank among rows with a similar <paramref name="index"/>, ties broken at random:
    /// the randomised quantile residual of Dunn and Smyth (1996), without a model of the distribution.
    /// </summary>
    public double[] LocalRanks(double[] index, int leastGroup)
    {
        int n = Target.Length;
        int[] order = [.. Enumerable.Range(0, n).OrderBy(row => Math.Round(index[row], 7))];
        double[] scores = new double[n];
        for (int start = 0, end = 0; start < n; start = end)
        {
            while (
                end < n
                && (
                    end - start < leastGroup
                    || n - end < leastGroup / 2
                    || Math.Abs(index[order[end]] - index[order[end - 1]]) < 1e-7
                )
            )
            {
                end++;
            }

            int place = 0;
            foreach (int row in order[start..end].OrderBy(row => Target[row]))
            {
                scores[row] = Normal.InvCDF(0, 1, (place++ + _random.Uniform()) / (end - start));
            }
        }

        return scores;
    }

    public double[] LocalRanks(double[] index) => LocalRanks(index, Math.Max(15, (int)Math.Sqrt(Target.Length)));
}
