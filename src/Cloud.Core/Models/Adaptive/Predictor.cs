using Cloud.Core.Columns;
using MathNet.Numerics.Distributions;

namespace Cloud.Core.Models.Adaptive;

/// <summary>A cause as the families see it: some of its rows, in ascending order, and the function spaces over them.</summary>
internal sealed class Predictor
{
    /// <summary>A parameter fitted to fewer rows than this matches them so closely that it earns more than ½ log n pays for.</summary>
    public const int RowsPerCoefficient = 6;

    private const int RowsPerScaleCoefficient = 20;
    private static readonly int[] SplineSizes = [2, 3, 4, 5, 6, 8, 11, 15, 20, 28, 40, 56];
    private static readonly int[] ScaleSizes = [2, 3, 4, 6, 9];
    private readonly Lazy<Basis[]> _curves,
        _scoreCurves,
        _scales;

    // 0 for a row that is not on a point mass of the cause.
    private readonly int[] _masses;
    private readonly int _massCount;

    /// <param name="cause">The column.</param>
    /// <param name="rows">The rows to use, in ascending order of the cause.</param>
    public Predictor(Margin cause, int[] rows)
    {
        Variable variable = cause.Variable;
        (Rows, IsOrdered, IsDiscrete) = (rows, !variable.IsText || variable.LevelCount == 2, variable.IsDiscrete);
        Values = Array.ConvertAll(rows, row => cause.Standard[variable.Ranks[row]]);
        Labels = new int[rows.Length];
        double[] shares = new double[rows.Length],
            scores = new double[rows.Length];
        for (int start = 0, end = 0; start < rows.Length; start = end, LabelCount++)
        {
            while (end < rows.Length && Values[end] == Values[start])
            {
                Labels[end++] = LabelCount;
            }

            double share = (start + end) / (2.0 * rows.Length);
            shares.AsSpan(start..end).Fill(share);
            scores.AsSpan(start..end).Fill(Normal.InvCDF(0, 1, share));
        }

        int[] states =
            IsDiscrete || cause.Labels is null ? [] : Array.ConvertAll(rows, row => cause.Labels.Labels[row]);
        int[] present = [.. states.Append(0).Distinct().Order()];
        (_masses, _massCount) = (Array.ConvertAll(states, state => Array.IndexOf(present, state)), present.Length - 1);
        _curves = new(() => Spaces(Values, SplineSizes));
        _scoreCurves = new(() => Spaces(scores, SplineSizes[..8]));
        _scales = new(() =>
            Spaces(shares, ScaleSizes).Where(basis => basis.Size * RowsPerScaleCoefficient <= rows.Length).ToArray()
        );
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

    /// <summary>Functions of the value, smallest space first.</summary>
    public Basis[] Curves => _curves.Value;

    /// <summary>Functions of the normal score.</summary>
    public Basis[] ScoreCurves => _scoreCurves.Value;

    /// <summary>Functions of the rank, for the log of the noise scale: a far-out cause cannot send them to extremes.</summary>
    public Basis[] Scales => _scales.Value;

    /// <summary>For a discrete cause, a free value for each level. Rare levels share one, with the commonest level if they are still too few.</summary>
    public Basis[] CommonLevels(double extraBits)
    {
        int[] counts = new int[LabelCount];
        foreach (int label in Labels)
        {
            counts[label]++;
        }

        int[] common =
        [
            .. Enumerable.Range(0, LabelCount).Where(label => IsDiscrete && counts[label] >= RowsPerCoefficient),
        ];
        bool restIsEnough = Rows.Length - common.Sum(label => counts[label]) >= RowsPerCoefficient;
        int size = common.Length + (restIsEnough ? 1 : 0);
        if (size < 2)
        {
            return [];
        }

        int rest = restIsEnough ? common.Length : Array.IndexOf(common, common.MaxBy(label => counts[label]));
        return
        [
            Basis.Levels(
                "Levels",
                Array.ConvertAll(Labels, label => Array.BinarySearch(common, label) is int at and >= 0 ? at : rest),
                size,
                extraBits
            ),
        ];
    }

    private static IEnumerable<Basis> Splines(double[] ascending, int[] sizes, int distinct) =>
        sizes
            .Where(size =>
                size
                <= Math.Min(
                    distinct,
                    Math.Max(ascending.Length >= RowsPerCoefficient ? 2 : 0, ascending.Length / RowsPerCoefficient)
                )
            )
            .Select(size => Basis.Spline(ascending, size))
            .DistinctBy(basis => basis.Size);

    private Basis[] Spaces(double[] ascending, int[] sizes)
    {
        IEnumerable<Basis> splines = IsOrdered ? Splines(ascending, sizes, LabelCount - (IsDiscrete ? 1 : 0)) : [];
        if (
            _massCount > 0
            && _masses.Where(mass => mass > 0).GroupBy(mass => mass).All(mass => mass.Count() >= RowsPerCoefficient)
        )
        {
            // An idle system need not behave like a barely busy one.
            double[] rest = [.. ascending.Where((_, row) => _masses[row] == 0)];
            return
            [
                .. splines
                    .Concat(
                        Splines(rest, sizes[..5], LabelCount - _massCount)
                            .Select(basis => basis.WithPointMasses(_masses, _massCount))
                    )
                    .OrderBy(basis => basis.Size),
            ];
        }

        return [.. splines, .. CommonLevels(IsOrdered && LabelCount > 2 ? 2 : 0)];
    }
}
