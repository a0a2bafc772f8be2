using System.Numerics;

namespace Cloud.Core.Numerics;

/// <summary>
/// Divides a regression's adjusted R² among groups of terms (Lindeman, Merenda and Gold, 1980): a group's share is what
/// it adds to those before it, averaged over all orders of the groups. That is its Shapley value.
/// </summary>
internal sealed class ShapleyRegression
{
    /// <summary>
    /// Up to here all subsets are fitted. Beyond, the orders are a fixed sample. All four are limits on work.
    /// </summary>
    private const int MostExactGroups = 12;

    private const int LeastOrders = 32;
    private const int MostOrders = 512;

    /// <summary>The multiplications that the sampled orders may take together.</summary>
    private const double Work = 1e9;

    private readonly int[] _sizes;
    private readonly double _variance;
    private readonly CancellationToken _cancellation;

    private ShapleyRegression(int[] sizes, double variance, CancellationToken cancellation) =>
        (_sizes, _variance, _cancellation) = (sizes, variance, cancellation);

    /// <summary>Each group's share of the variance. None is negative, and they add up to at most 1.</summary>
    /// <param name="response">It must vary.</param>
    /// <param name="covariates">Terms that come before all groups, and get no share.</param>
    /// <param name="groups">The terms of each.</param>
    /// <param name="cancellation">Checked between orders.</param>
    public static double[] Shares(
        double[] response,
        double[][] covariates,
        double[][][] groups,
        CancellationToken cancellation
    )
    {
        double[] ones = Vectors.Filled(response.Length, 1);
        double[][] columns = [ones, .. covariates, .. groups.SelectMany(terms => terms), response];
        var matrix = new SweptMatrix(Gram.Of(columns, weights: ones), columns.Length);
        Fit mean = new Fit(matrix, response.Length).With(1);
        Fit start = mean.With(covariates.Length);

        var regression = new ShapleyRegression(
            Array.ConvertAll(groups, terms => terms.Length),
            mean.Variance,
            cancellation
        );
        double[] shares = groups.Length <= MostExactGroups ? regression.Exact(start) : regression.Sampled(start);

        // A group that only costs degrees of freedom has a negative value, which the others make up for.
        double total = Math.Clamp(shares.Sum(), 0, 1);
        double positive = shares.Sum(share => Math.Max(0, share));
        return Array.ConvertAll(shares, share => share > 0 ? share * total / positive : 0);
    }

    private double[] Exact(Fit start)
    {
        int count = _sizes.Length;
        double[] left = new double[1 << count];
        void Visit(Fit fit, int group, int subset)
        {
            if (group == count)
            {
                left[subset] = fit.Variance / _variance;
                return;
            }

            Visit(fit.Without(_sizes[group]), group + 1, subset);
            Visit(fit.With(_sizes[group]), group + 1, subset | (1 << group));
        }

        Visit(start, 0, 0);
        double[] shares = new double[count];
        for (int subset = 0; subset < left.Length - 1; subset++)
        {
            // The share of the orders in which just this subset comes before a given group.
            int before = BitOperations.PopCount((uint)subset);
            double weight = 1 / (count * MathNet.Numerics.SpecialFunctions.Binomial(count - 1, before));
            for (int group = 0; group < count; group++)
            {
                shares[group] += weight * (left[subset] - left[subset | (1 << group)]);
            }
        }

        return shares;
    }

    /// <summary>Each order is followed by its reverse, which halves the error (Mitchell et al., 2022).</summary>
    private double[] Sampled(Fit start)
    {
        int orders = 2 * (int)(Math.Clamp(Work / Math.Pow(_sizes.Sum(), 3), LeastOrders, MostOrders) / 2);
        int[] order = [.. Enumerable.Range(0, _sizes.Length)];
        int[][] terms = Array.ConvertAll(order, group =>
            Enumerable.Range(_sizes[..group].Sum(), _sizes[group]).ToArray()
        );
        var random = new SeededRandom(0);
        double[] shares = new double[_sizes.Length];
        for (int round = 0; round < orders; round++)
        {
            _cancellation.ThrowIfCancellationRequested();
            if (round % 2 == 0)
            {
                random.Shuffle<int>(order);
            }

            Array.Reverse(order);
            Fit fit = start with { Matrix = start.Matrix.Part([.. order.SelectMany(group => terms[group])]) };
            foreach (int group in order)
            {
                double before = fit.Variance;
                fit = fit.With(_sizes[group]);
                shares[group] += (before - fit.Variance) / _variance / orders;
            }
        }

        return shares;
    }

    /// <summary>A fit whose matrix holds only the terms that are still to be taken or left.</summary>
    private readonly record struct Fit(SweptMatrix Matrix, int DegreesOfFreedom)
    {
        public double Variance => Math.Max(0, Matrix.Unexplained) / Math.Max(1, DegreesOfFreedom);

        /// <summary>Takes the next few terms in. That uses this fit up.</summary>
        public Fit With(int terms)
        {
            int taken = Enumerable.Range(0, terms).Count(Matrix.Include);
            return Without(terms) with { DegreesOfFreedom = DegreesOfFreedom - taken };
        }

        public Fit Without(int terms) =>
            this with
            {
                Matrix = Matrix.Part([.. Enumerable.Range(terms, Matrix.TermCount - terms)]),
            };
    }
}
