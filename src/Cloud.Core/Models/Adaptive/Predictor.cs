namespace Cloud.Core.Models.Adaptive;

/// <summary>
/// A cause, ready to be regressed on: its rows in ascending order, and the spline and step bases over them.
/// </summary>
internal sealed class Predictor
{
    /// <summary>
    /// A parameter fitted to fewer rows than this matches them so closely that it earns more than ½ log n pays for.
    /// Chosen on the generated and the public pairs.
    /// </summary>
    public const int RowsPerCoefficient = 6;

    /// <summary>
    /// Says that an ordered cause gets a free value for each level and not a curve. Chosen on the generated and the
    /// public pairs.
    /// </summary>
    public const double LevelsInsteadOfCurveBits = 2;

    // A scale is estimated less well than a location, so it needs more rows. Chosen on the generated and the public
    // pairs.
    private const int RowsPerScaleCoefficient = 20;
    private const int LineSize = 2;

    // How many of the spline sizes are tried for normal scores, and for a cause with point masses. Chosen on the
    // generated and the public pairs.
    private const int ScoreCurveSizeCount = 8;
    private const int SizeCountBesideMasses = 5;

    // The numbers of coefficients that are tried, for the location and for the scale. Chosen on the generated and the
    // public pairs.
    private static readonly int[] SplineSizes = [2, 3, 4, 5, 6, 8, 11, 15, 20, 28, 40, 56];
    private static readonly int[] ScaleSizes = [2, 3, 4, 6, 9];

    /// <summary>The same for a curve in the logarithm. Chosen on generated pairs with skewed causes.</summary>
    private static readonly int[] LogSplineSizes = [2, 4, 6, 8, 11, 15];

    private readonly Lazy<Basis[]> _curves;
    private readonly Lazy<Basis[]> _scoreCurves;
    private readonly Lazy<Basis[]> _scales;

    // 0 for a row that is not on a point mass of the cause.
    private readonly int[] _masses;
    private readonly int _massCount;

    /// <param name="cause">The column.</param>
    /// <param name="rows">The rows to use, in ascending order of the cause.</param>
    public Predictor(Marginal cause, int[] rows)
    {
        Variable variable = cause.Variable;
        Rows = rows;
        IsOrdered = !variable.IsText || variable.LevelCount == 2;
        IsDiscrete = variable.IsDiscrete;
        Values = cause.Standard.At(variable.Ranks.At(rows));

        Ranking ranking = Rank(Values);
        Labels = ranking.Labels;
        LabelCount = ranking.LabelCount;
        (_masses, _massCount) = NumberPointMasses(cause, rows);

        _curves = new(() => [.. LogarithmicSplines(), .. Spaces(Values, SplineSizes)]);
        _scoreCurves = new(() => Spaces(ranking.Scores, SplineSizes[..ScoreCurveSizeCount]));
        _scales = new(() => ScaleSpaces(ranking.Shares));
    }

    /// <summary>Positions in the sample.</summary>
    public int[] Rows { get; }

    /// <summary>Standardised, as recorded.</summary>
    public double[] Values { get; }

    /// <summary>Numbers the distinct values from 0.</summary>
    public int[] Labels { get; }

    public int LabelCount { get; }

    public bool IsOrdered { get; }

    public bool IsDiscrete { get; }

    /// <summary>Functions of the value: splines in its logarithm, and then in itself. Each kind has its smallest first.</summary>
    public Basis[] Curves => _curves.Value;

    /// <summary>Functions of the normal score.</summary>
    public Basis[] ScoreCurves => _scoreCurves.Value;

    /// <summary>
    /// Functions of the rank, for the log of the noise scale: a far-out cause cannot send them to extremes.
    /// </summary>
    public Basis[] Scales => _scales.Value;

    /// <summary>
    /// For a discrete cause, a free value for each level. Rare levels share one, with the commonest level if they are
    /// still too few.
    /// </summary>
    public Basis[] CommonLevels(double extraBits)
    {
        if (!IsDiscrete)
        {
            return [];
        }

        int[] counts = new int[LabelCount];
        foreach (int label in Labels)
        {
            counts[label]++;
        }

        int[] common = [.. Enumerable.Range(0, LabelCount).Where(label => counts[label] >= RowsPerCoefficient)];
        int rareRows = Rows.Length - common.Sum(label => counts[label]);
        bool rareAreEnough = rareRows >= RowsPerCoefficient;
        int size = rareAreEnough ? common.Length + 1 : common.Length;
        if (size < 2)
        {
            return [];
        }

        int commonest = common.MaxBy(label => counts[label]);
        int rareLevel = rareAreEnough ? common.Length : Array.IndexOf(common, commonest);
        int[] levels = Array.ConvertAll(Labels, label =>
        {
            int level = Array.BinarySearch(common, label);
            return level >= 0 ? level : rareLevel;
        });
        return [Basis.Levels("Levels", levels, size, extraBits)];
    }

    /// <summary>The <see cref="ShiftedLogarithm"/> of each value. Null unless the cause is purely measured.</summary>
    public double[]? Logarithms() =>
        !IsDiscrete && _massCount == 0 && LabelCount > LineSize ? ShiftedLogarithm.Of(Values) : null;

    /// <summary>The same as <see cref="Scales"/>, for so many ascending values without ties.</summary>
    public static Basis[] ScalesOverRanks(int rows)
    {
        double[] shares = Vectors.Blank(rows);
        for (int rank = 0; rank < rows; rank++)
        {
            shares[rank] = (rank + 0.5) / rows;
        }

        return [.. Splines(shares, ScaleSizes, rows / RowsPerScaleCoefficient)];
    }

    [MethodImpl(Compile.HotLoop)]
    private static Ranking Rank(double[] ascending)
    {
        int n = ascending.Length;
        int[] labels = new int[n];
        double[] shares = new double[n];
        double[] scores = Vectors.Copy(NormalScores.Ascending(n));
        int labelCount = 0;
        int end = 0;
        for (int start = 0; start < n; start = end)
        {
            while (end < n && ascending[end] == ascending[start])
            {
                end++;
            }

            double share = (start + end) / (2.0 * n);
            for (int row = start; row < end; row++)
            {
                labels[row] = labelCount;
                shares[row] = share;
            }

            if (end - start > 1)
            {
                scores.AsSpan(start..end).Fill(NormalScores.At(share));
            }

            labelCount++;
        }

        return new Ranking(labels, labelCount, shares, scores);
    }

    /// <summary>Numbers from 1 the point masses that occur among these rows.</summary>
    private static (int[] Masses, int Count) NumberPointMasses(Marginal cause, int[] rows)
    {
        if (cause.Variable.IsDiscrete || cause.Labels is null)
        {
            return ([], 0);
        }

        int[] labels = Array.ConvertAll(rows, row => cause.Labels.Labels[row]);
        int[] present = [.. labels.Append(0).Distinct().Order()];
        int[] masses = Array.ConvertAll(labels, label => Array.IndexOf(present, label));
        return (masses, present.Length - 1);
    }

    /// <summary>Rows enough for one coefficient are enough for a line.</summary>
    private static int MostSize(int rows, int limit)
    {
        int coefficients = rows / RowsPerCoefficient;
        return Math.Min(limit, coefficients == 1 ? LineSize : coefficients);
    }

    private static List<Basis> Splines(double[] ascending, int[] sizes, int mostSize) =>
        Splines(size => Basis.Spline(ascending, size), sizes, MostSize(ascending.Length, mostSize));

    private static List<Basis> Splines(Func<int, Basis> ofSize, int[] sizes, int mostSize)
    {
        List<Basis> splines = [];
        foreach (int size in sizes)
        {
            if (size <= mostSize)
            {
                Basis spline = ofSize(size);
                if (!splines.Exists(smaller => smaller.Size == spline.Size))
                {
                    splines.Add(spline);
                }
            }
        }

        return splines;
    }

    private Basis[] Spaces(double[] ascending, int[] sizes)
    {
        int mostSize = IsDiscrete ? LabelCount - 1 : LabelCount;
        List<Basis> splines = IsOrdered ? Splines(ascending, sizes, mostSize) : [];
        if (CanFitPointMasses())
        {
            return [.. splines.Concat(SplinesBesideMasses(ascending, sizes)).OrderBy(basis => basis.Size)];
        }

        bool hasCurves = IsOrdered && LabelCount > LineSize;
        return [.. splines, .. CommonLevels(hasCurves ? LevelsInsteadOfCurveBits : 0)];
    }

    private List<Basis> LogarithmicSplines() =>
        Logarithms() is { } logarithms
            ? Splines(size => Basis.LogSpline(logarithms, size), LogSplineSizes, MostSize(Rows.Length, LabelCount))
            : [];

    private Basis[] ScaleSpaces(double[] shares) =>
        Array.FindAll(Spaces(shares, ScaleSizes), basis => basis.Size * RowsPerScaleCoefficient <= Rows.Length);

    private bool CanFitPointMasses() =>
        _massCount > 0
        && _masses.Where(mass => mass > 0).GroupBy(mass => mass).All(mass => mass.Count() >= RowsPerCoefficient);

    /// <summary>
    /// Each point mass gets a value of its own: an idle system need not behave like a barely busy one.
    /// </summary>
    private IEnumerable<Basis> SplinesBesideMasses(double[] ascending, int[] sizes)
    {
        double[] rest = [.. ascending.Where((_, row) => _masses[row] == 0)];
        return Splines(rest, sizes[..SizeCountBesideMasses], LabelCount - _massCount)
            .Select(basis => basis.WithPointMasses(ascending, _masses, _massCount));
    }

    /// <summary>
    /// For each row: its distinct value, its middle rank as a share of the rows, and its normal score.
    /// </summary>
    private sealed record Ranking(int[] Labels, int LabelCount, double[] Shares, double[] Scores);
}
