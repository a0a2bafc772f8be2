namespace Cloud.Core.Codes.Densities;

/// <summary>
/// A density whose logarithm is linear between knots at quantiles (after Kooperberg and Stone, 1991).
/// It suits skewed columns, and its likelihood is concave, so the fit has no local optima.
/// </summary>
internal sealed class LogSpline
{
    private const int LeastPerPiece = 4;
    private static readonly int[] Pieces = [1, 2, 3, 4, 5, 6, 8, 11, 16, 23, 32];

    private readonly int _rows;
    private readonly double[] _widths;

    // The sum over the data of each knot's hat function.
    private readonly double[] _sums;

    private LogSpline(double[] sorted, double[] prefix, int pieces)
    {
        _rows = sorted.Length;
        List<int> knots = [0];
        for (int j = 1; j < pieces; j++)
        {
            // Closer together in the tails.
            int index = (int)(_rows * (1 - Math.Cos(Math.PI * j / pieces)) / 2 + 1e-6);
            if (
                index - knots[^1] >= LeastPerPiece
                && _rows - index > LeastPerPiece
                && sorted[index] > sorted[knots[^1]]
                && sorted[index] < sorted[^1]
            )
            {
                knots.Add(index);
            }
        }

        knots.Add(_rows - 1);
        (_widths, _sums) = (new double[knots.Count - 1], new double[knots.Count]);
        for (int j = 0; j < _widths.Length; j++)
        {
            (int from, int to) = (knots[j], knots[j + 1]);
            _widths[j] = sorted[to] - sorted[from];
            double upper = Math.Clamp(
                (prefix[to] - prefix[from] - ((to - from) * sorted[from])) / _widths[j],
                0,
                to - from
            );
            _sums[j] += to - from - upper;
            _sums[j + 1] += upper;
        }

        _sums[^1]++;
    }

    public static Cost Of(double[] sorted)
    {
        // Summed outwards from the middle, so that a far outlier cannot swamp the rest.
        int middle = sorted.Length / 2;
        double[] prefix = new double[sorted.Length + 1];
        for (int i = middle; i < sorted.Length; i++)
        {
            prefix[i + 1] = prefix[i] + sorted[i];
        }

        for (int i = middle - 1; i >= 0; i--)
        {
            prefix[i] = prefix[i + 1] - sorted[i];
        }

        Cost best = Cost.Infinite;
        for (int i = 0, worse = 0; i < Pieces.Length && Pieces[i] * 10 <= Math.Max(10, sorted.Length) && worse < 4; i++)
        {
            var spline = new LogSpline(sorted, prefix, Pieces[i]);
            var cost = new Cost(
                -Cost.BitsPerNat * spline.Fit(),
                Cost.Parameters(spline._widths.Length + DensityCode.EdgeParameters, sorted.Length)
                    + IntegerCode.Bits(i + 1)
            );
            (best, worse) = cost.Bits < best.Bits ? (cost, 0) : (best, worse + 1);
        }

        return best;
    }

    /// <summary>∫ u^k exp(a + (b - a) u) du over [0, 1], for k = 0, 1, 2.</summary>
    private static (double Zeroth, double First, double Second) Integrals(double a, double b)
    {
        double d = b - a,
            low = Math.Exp(a);
        if (Math.Abs(d) < 0.01)
        {
            return (
                low * (1 + (d * (0.5 + (d * ((1.0 / 6) + (d * ((1.0 / 24) + (d / 120)))))))),
                low * (0.5 + (d * ((1.0 / 3) + (d * (0.125 + (d / 30)))))),
                low * ((1.0 / 3) + (d / 4))
            );
        }

        double high = Math.Exp(b),
            zeroth = (high - low) / d,
            first = (high - zeroth) / d;
        return (zeroth, first, (high - (2 * first)) / d);
    }

    /// <summary>The greatest log-likelihood, by Newton's method on Σ log p - n ∫ p + n, whose maximum has ∫ p = 1.</summary>
    private double Fit()
    {
        int size = _sums.Length;
        double[] heights = new double[size],
            tried = new double[size],
            step = new double[size];
        for (int j = 0; j < size; j++)
        {
            heights[j] = Math.Log(
                2 * _sums[j] / _rows / ((j > 0 ? _widths[j - 1] : 0) + (j < size - 1 ? _widths[j] : 0))
            );
        }

        var system = new BandedSystem(size);
        double likelihood = Evaluate(heights, system);
        for (int iteration = 0; iteration < 25; iteration++)
        {
            system.Solve(step);
            double length = 1,
                next;
            do
            {
                for (int j = 0; j < size; j++)
                {
                    tried[j] = heights[j] + (length * step[j]);
                }

                next = Evaluate(tried, system);
            } while (!(next >= likelihood) && (length /= 2) > 1e-3);

            if (!(next > likelihood + 0.01))
            {
                return next > likelihood ? next : likelihood;
            }

            (likelihood, heights, tried) = (next, tried, heights);
        }

        return likelihood;
    }

    /// <summary>The objective, leaving its gradient and curvature in <paramref name="system"/>.</summary>
    private double Evaluate(double[] heights, BandedSystem system)
    {
        system.Clear();
        double objective = _rows;
        for (int j = 0; j < _sums.Length; j++)
        {
            objective += heights[j] * _sums[j];
            system.Right[j] += _sums[j];
            if (j < _widths.Length)
            {
                (double zeroth, double first, double second) = Integrals(heights[j], heights[j + 1]);
                double mass = _rows * _widths[j];
                objective -= mass * zeroth;
                system.Right[j] -= mass * (zeroth - first);
                system.Right[j + 1] -= mass * first;
                system[j, 0] += mass * (zeroth - (2 * first) + second);
                system[j, 1] += mass * (first - second);
                system[j + 1, 0] += mass * second;
            }
        }

        return objective;
    }
}
