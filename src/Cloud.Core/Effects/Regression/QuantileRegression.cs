using Cloud.Core.Estimates;

namespace Cloud.Core.Effects;

/// <summary>
/// Quantile regression with its check loss smoothed by a logistic kernel (Fernandes, Guerre and Horta, 2021), solved by
/// Newton's method. Each step is a least-squares problem, and the last one gives the standard errors.
/// </summary>
internal static class QuantileRegression
{
    private const int MostSteps = 40;
    private const int MostHalvings = 20;

    /// <summary>The steps in which the bandwidth follows the residuals, which shrink as the fit gets better.</summary>
    private const int AdaptingSteps = 12;

    /// <summary>The fit has converged once a step gains less than this share of the loss of one row.</summary>
    private const double Tolerance = 1e-3;

    /// <summary>A row far from the quantile keeps this share of the largest weight, so that no term is left open.</summary>
    private const double LeastCurvature = 1e-4;

    /// <summary>Of an outcome whose deviation is 1.</summary>
    private const double LeastBandwidth = 1e-9;

    /// <param name="leastSquares">The problem for a response and its weights.</param>
    /// <param name="terms">Those of its terms that are fitted.</param>
    /// <param name="response">Standardised.</param>
    /// <param name="weights">Of the rows.</param>
    /// <param name="level">The share of the rows below the quantile.</param>
    /// <returns>The last step, and what a useless term takes off its sum of squares on average.</returns>
    public static (NormalEquations Equations, double Noise) Solve(
        Func<double[], double[], NormalEquations> leastSquares,
        int[] terms,
        double[] response,
        double[] weights,
        double level
    )
    {
        double[] residuals = StartingResiduals(
            bulk => leastSquares(bulk, weights).Fit(terms),
            response,
            weights,
            level
        );
        var loss = new SmoothedLoss(level, Bandwidth: 0);
        for (int step = 0; ; step++)
        {
            loss = step < AdaptingSteps ? loss with { Bandwidth = Bandwidth(residuals, weights, level) } : loss;
            double[] slopes = Array.ConvertAll(residuals, loss.Slope);
            double[] curvatures = Array.ConvertAll(residuals, loss.Curvature);
            double[] moves = [.. slopes.Zip(curvatures, (slope, curvature) => slope / curvature)];
            double[] working = Vectors.Difference(response, Vectors.Difference(residuals, moves));
            NormalEquations equations = leastSquares(working, Vectors.Product(weights, curvatures));

            double[] direction = Vectors.Difference(moves, equations.Fit(terms).Residuals);
            double before = loss.Total(residuals, weights);
            residuals = Descend(loss, residuals, direction, weights, before);
            if (before - loss.Total(residuals, weights) < Tolerance * loss.Bandwidth || step == MostSteps)
            {
                double noise = Vectors.Dot(Vectors.Product(slopes, slopes), weights) / Vectors.Dot(curvatures, weights);
                return (equations, noise);
            }
        }
    }

    /// <summary>From least squares on the outcome without its far values, shifted to the quantile.</summary>
    private static double[] StartingResiduals(
        Func<double[], LinearFit> leastSquares,
        double[] response,
        double[] weights,
        double level
    )
    {
        const double FarShare = 0.1;
        (double low, double high) = new Distribution(response, weights).Tails(FarShare);
        double[] bulk = Array.ConvertAll(response, value => Math.Clamp(value, low, high));
        double[] fitted = Vectors.Difference(bulk, leastSquares(bulk).Residuals);
        double[] residuals = Vectors.Difference(response, fitted);
        double shift = new Distribution(residuals, weights).Quantile(level);
        return Array.ConvertAll(residuals, residual => residual - shift);
    }

    /// <summary>
    /// As wide as the rows within the window of Hall and Sheather (1988) lie. A logistic kernel with a quarter of that
    /// width as its scale has the same height.
    /// </summary>
    private static double Bandwidth(double[] residuals, double[] weights, double level)
    {
        double z = NormalScores.At(level);
        double density = Math.Exp(-z * z / 2) / Math.Sqrt(Math.Tau);
        double critical = NormalScores.At(Interval.Alpha / 2);
        double rows = weights.Count(weight => weight > 0);
        double window = Math.Cbrt(critical * critical * 1.5 * density * density / ((2 * z * z) + 1) / rows);
        window = Math.Min(window, Math.Min(level, 1 - level) * 0.75);

        var distribution = new Distribution(residuals, weights);
        double width = distribution.Quantile(level + window) - distribution.Quantile(level - window);
        return Math.Max(LeastBandwidth, width / 4);
    }

    /// <summary>The residuals after the longest step, of the whole and its halves, that lowers the loss.</summary>
    private static double[] Descend(
        SmoothedLoss loss,
        double[] residuals,
        double[] direction,
        double[] weights,
        double before
    )
    {
        for (int halvings = 0; halvings < MostHalvings; halvings++)
        {
            double[] moved = Vectors.Copy(residuals);
            Vectors.AddScaled(moved, direction, -Math.ScaleB(1, -halvings));
            if (loss.Total(moved, weights) <= before)
            {
                return moved;
            }
        }

        return residuals;
    }

    /// <summary>level × r + h log(1 + exp(-r / h)), for a residual r and a bandwidth h.</summary>
    private sealed record SmoothedLoss(double Level, double Bandwidth)
    {
        public double Slope(double residual) => Level - ShareBelow(residual);

        public double Curvature(double residual)
        {
            double below = ShareBelow(residual);
            return Math.Max(below * (1 - below), LeastCurvature / 4) / Bandwidth;
        }

        [MethodImpl(Compile.HotLoop)]
        public double Total(double[] residuals, double[] weights)
        {
            double total = 0;
            for (int row = 0; row < residuals.Length; row++)
            {
                double residual = residuals[row];
                double rounding = Bandwidth * Math.Log(1 + Math.Exp(-Math.Abs(residual) / Bandwidth));
                total += weights[row] * ((Level * residual) + Math.Max(0, -residual) + rounding);
            }

            return total;
        }

        private double ShareBelow(double residual) => 1 / (1 + Math.Exp(residual / Bandwidth));
    }
}
