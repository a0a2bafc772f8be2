namespace Cloud.Core.Coding;

/// <summary>
/// A density whose logarithm is linear between knots at quantiles (after Kooperberg and Stone, 1991).
/// It suits skewed columns, and its likelihood is concave, so the fit has no local optima.
/// </summary>
internal sealed class LogSpline
{
    // The rows that a piece needs: at the least, and on average. Not fitted to data.
    private const int LeastPerPiece = 4;
    private const int MeanRowsPerPiece = 10;

    /// <summary>The search ends after this many sizes in a row fail to shorten the code. A limit on work.</summary>
    private const int MostFailures = 4;

    /// <summary>Keeps a quantile that falls on a whole row from being rounded to the row before.</summary>
    private const double RoundingSlack = 1e-6;

    /// <summary>Below this rise over a piece, the closed forms of its integrals lose their digits.</summary>
    private const double SmallRise = 0.01;

    // When Newton's method stops: a limit on work, and two tolerances.
    private const int MostNewtonSteps = 25;
    private const double ShortestStep = 1e-3;
    private const double LeastGainInNats = 0.01;

    /// <summary>The sizes of the search, which grow by about √2. Not fitted to data.</summary>
    private static readonly int[] Pieces = [1, 2, 3, 4, 5, 6, 8, 11, 16, 23, 32];

    private readonly int _rows;
    private readonly double[] _widths;

    // The sum over the data of each knot's hat function.
    private readonly double[] _sums;

    [MethodImpl(Compile.HotLoop)]
    private LogSpline(double[] sorted, double[] prefix, int pieces)
    {
        _rows = sorted.Length;
        List<int> knots = Knots(sorted, pieces);
        _widths = new double[knots.Count - 1];
        _sums = new double[knots.Count];
        for (int j = 0; j < _widths.Length; j++)
        {
            int from = knots[j];
            int to = knots[j + 1];
            int count = to - from;
            _widths[j] = sorted[to] - sorted[from];
            double distances = prefix[to] - prefix[from] - (count * sorted[from]);
            double upperShare = Math.Clamp(distances / _widths[j], 0, count);
            _sums[j] += count - upperShare;
            _sums[j + 1] += upperShare;
        }

        // The greatest value is in no piece, and lies on the last knot.
        _sums[^1]++;
    }

    public static Cost Of(double[] sorted)
    {
        double[] prefix = PrefixSums(sorted);
        int mostPieces = Math.Max(1, sorted.Length / MeanRowsPerPiece);
        Cost best = Cost.Infinite;
        int failures = 0;
        for (int i = 0; i < Pieces.Length && Pieces[i] <= mostPieces && failures < MostFailures; i++)
        {
            var spline = new LogSpline(sorted, prefix, Pieces[i]);
            int parameters = spline._widths.Length + DensityCode.EdgeParameters;
            double complexity = Cost.Parameters(parameters, sorted.Length) + IntegerCode.Bits(i + 1);
            var cost = new Cost(-Cost.BitsPerNat * spline.Fit(), complexity);
            if (cost.Bits < best.Bits)
            {
                best = cost;
                failures = 0;
            }
            else
            {
                failures++;
            }
        }

        return best;
    }

    /// <summary>Summed outwards from the middle, so that a far outlier cannot swamp the rest.</summary>
    [MethodImpl(Compile.HotLoop)]
    private static double[] PrefixSums(double[] sorted)
    {
        int middle = sorted.Length / 2;
        double[] prefix = Vectors.Blank(sorted.Length + 1);
        prefix[middle] = 0;
        double above = 0;
        for (int i = middle; i < sorted.Length; i++)
        {
            above += sorted[i];
            prefix[i + 1] = above;
        }

        double below = 0;
        for (int i = middle - 1; i >= 0; i--)
        {
            below -= sorted[i];
            prefix[i] = below;
        }

        return prefix;
    }

    /// <summary>The rows of the knots, which are closer together in the tails.</summary>
    [MethodImpl(Compile.HotLoop)]
    private static List<int> Knots(double[] sorted, int pieces)
    {
        int rows = sorted.Length;
        List<int> knots = [0];
        for (int j = 1; j < pieces; j++)
        {
            int index = (int)((rows * BSplines.KnotQuantile(j, pieces)) + RoundingSlack);
            int previous = knots[^1];
            bool leavesEnoughRows = index - previous >= LeastPerPiece && rows - index > LeastPerPiece;
            if (leavesEnoughRows && sorted[index] > sorted[previous] && sorted[index] < sorted[^1])
            {
                knots.Add(index);
            }
        }

        knots.Add(rows - 1);
        return knots;
    }

    /// <summary>∫ u^k exp(a + d u) du over [0, 1], for k = 0, 1, 2, given low = exp(a) and high = exp(a + d).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Zeroth, double First, double Second) Integrals(double low, double high, double d)
    {
        if (Math.Abs(d) < SmallRise)
        {
            // Taylor series in d.
            return (
                low * (1 + (d * (0.5 + (d * ((1.0 / 6) + (d * ((1.0 / 24) + (d / 120)))))))),
                low * (0.5 + (d * ((1.0 / 3) + (d * (0.125 + (d / 30)))))),
                low * ((1.0 / 3) + (d / 4))
            );
        }

        double inverse = 1 / d;
        double zeroth = (high - low) * inverse;
        double first = (high - zeroth) * inverse;
        double second = (high - (2 * first)) * inverse;
        return (zeroth, first, second);
    }

    /// <summary>
    /// The greatest log-likelihood, by Newton's method on Σ log p - n ∫ p + n, whose maximum has ∫ p = 1.
    /// </summary>
    [MethodImpl(Compile.HotLoop)]
    private double Fit()
    {
        int size = _sums.Length;
        double[] heights = StartingHeights();
        double[] tried = new double[size];
        double[] step = new double[size];
        var system = new TridiagonalSystem(size);
        double likelihood = Evaluate(heights, system);
        for (int iteration = 0; iteration < MostNewtonSteps; iteration++)
        {
            system.Solve(step);
            double next = Backtrack(heights, step, likelihood, tried, system);
            if (!(next > likelihood + LeastGainInNats))
            {
                return next > likelihood ? next : likelihood;
            }

            likelihood = next;
            (heights, tried) = (tried, heights);
        }

        return likelihood;
    }

    /// <summary>The log density at each knot, from its share of the rows and the area of its hat function.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double[] StartingHeights()
    {
        double[] heights = new double[_sums.Length];
        for (int j = 0; j < heights.Length; j++)
        {
            double left = j > 0 ? _widths[j - 1] : 0;
            double right = j < _widths.Length ? _widths[j] : 0;
            heights[j] = Math.Log(2 * _sums[j] / _rows / (left + right));
        }

        return heights;
    }

    /// <summary>
    /// Halves the step until the objective is no worse than <paramref name="current"/>. Returns the objective at the
    /// last heights tried, which are left in <paramref name="tried"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Backtrack(double[] heights, double[] step, double current, double[] tried, TridiagonalSystem system)
    {
        double objective = current;
        for (double length = 1; length > ShortestStep; length /= 2)
        {
            for (int j = 0; j < heights.Length; j++)
            {
                tried[j] = heights[j] + (length * step[j]);
            }

            objective = Evaluate(tried, system);
            if (objective >= current)
            {
                break;
            }
        }

        return objective;
    }

    /// <summary>The objective, leaving its gradient and curvature in <paramref name="system"/>.</summary>
    [MethodImpl(Compile.HotLoop)]
    private double Evaluate(double[] heights, TridiagonalSystem system)
    {
        (double[] diagonal, double[] beside, double[] right) = (system.Diagonal, system.Beside, system.Right);
        diagonal[0] = 0;
        right[0] = _sums[0];
        double objective = _rows + (heights[0] * _sums[0]);
        double low = Math.Exp(heights[0]);
        for (int j = 0; j < _widths.Length; j++)
        {
            double high = Math.Exp(heights[j + 1]);
            (double zeroth, double first, double second) = Integrals(low, high, heights[j + 1] - heights[j]);
            double mass = _rows * _widths[j];
            objective += (heights[j + 1] * _sums[j + 1]) - (mass * zeroth);
            right[j] -= mass * (zeroth - first);
            right[j + 1] = _sums[j + 1] - (mass * first);
            diagonal[j] += mass * (zeroth - (2 * first) + second);
            beside[j] = mass * (first - second);
            diagonal[j + 1] = mass * second;
            low = high;
        }

        return objective;
    }
}
