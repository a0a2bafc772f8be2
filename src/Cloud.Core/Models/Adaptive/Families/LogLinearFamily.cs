using Cloud.Core.Codes;
using MathNet.Numerics.LinearAlgebra;

namespace Cloud.Core.Models.Adaptive.Families;

/// <summary>
/// P(y | x) ∝ π(y) exp(f(x) y) with a free π, which has logistic, binomial and Poisson regression as special cases
/// (Rathouz and Gao, 2009). For categories with no order, each has its own f: multinomial logistic regression.
/// </summary>
internal sealed class LogLinearFamily
{
    private const int Cells = 96;
    private const int MostLevels = 64;
    private const int MostCategories = 8;

    /// <summary>A weak prior, which keeps the coefficients finite when the cause separates the effects.</summary>
    private const double Ridge = 1e-4;
    private static readonly int[] Sizes = [2, 3, 4, 6, 9];

    private readonly ContingencyTable _table;
    private readonly Basis _basis;
    private readonly double[]? _positions;
    private readonly int _levels;

    private LogLinearFamily(ContingencyTable table, Basis basis, double[]? positions) =>
        (_table, _basis, _positions, _levels) = (table, basis, positions, table.ColumnCount);

    private int Functions => _positions is null ? _levels - 1 : 1;

    // The coefficients are log π, then those of each f with room for a full row of the basis.
    private int Stride => _basis.Size + BandedSystem.Width - 1;

    public static IEnumerable<Fit> Fits(
        Predictor cause,
        LabelPart effect,
        CountCode code,
        CancellationToken cancellation
    )
    {
        if (
            effect.Count > (effect.Positions is null ? MostCategories : MostLevels)
            || (!cause.IsOrdered && cause.LabelCount > Cells)
        )
        {
            yield break;
        }

        (int[] cells, double[] centres) = Group(cause);
        var table = ContingencyTable.Count(
            cells,
            centres.Length,
            Array.ConvertAll(cause.Rows, row => effect.Labels[row]),
            effect.Count
        );
        List<Basis> bases =
        [
            .. Sizes
                .Where(size => cause.IsOrdered && size <= (effect.Positions is null ? 4 : 9) && size < centres.Length)
                .Select(size => Basis.Spline(centres, size)),
        ];

        // With two effects, or categories, a free f for each level would be the joint table under another name.
        if (cause.IsDiscrete && effect.Positions is not null && effect.Count > 2 && centres.Length > 1)
        {
            bases.Add(
                Basis.Levels(
                    "Levels",
                    [.. Enumerable.Range(0, centres.Length)],
                    centres.Length,
                    cause.IsOrdered ? 2 : 0
                )
            );
        }

        foreach (Basis basis in bases)
        {
            cancellation.ThrowIfCancellationRequested();
            var model = new LogLinearFamily(table, basis, effect.Positions);
            double function = basis.ExtraBits + Cost.Parameters((basis.Size - 1) * model.Functions, code.Rows);
            yield return new Fit(
                "LogLinear " + basis.Name,
                new Cost(-Cost.BitsPerNat * model.Maximise(), code.Complexity(effect.Count), function)
            );
        }
    }

    /// <summary>Neighbouring causes share a cell, placed at their mean.</summary>
    private static (int[] Cells, double[] Centres) Group(Predictor cause)
    {
        int n = cause.Rows.Length,
            least = cause.LabelCount <= Cells ? 1 : (n + Cells - 1) / Cells;
        int[] cells = new int[n];
        List<double> centres = [];
        for (int start = 0, end = 0; start < n; start = end)
        {
            while (end < n && (end - start < least || cause.Labels[end] == cause.Labels[end - 1]))
            {
                cells[end++] = centres.Count;
            }

            centres.Add(cause.Values[start..end].Average());
        }

        return (cells, [.. centres]);
    }

    /// <summary>The greatest log-likelihood, by Newton's method with step halving.</summary>
    private double Maximise()
    {
        int size = _levels + (Functions * Stride);
        Vector<double> coefficients = Vector<double>.Build.Dense(size);
        double[] gradient = new double[size],
            curvature = new double[size * size];
        double likelihood = Evaluate(coefficients.AsArray(), gradient, curvature);
        for (int iteration = 0; iteration < 30; iteration++)
        {
            Vector<double> step = DenseSolver.Solve(curvature, gradient),
                tried;
            double length = 1,
                next;
            do
            {
                tried = coefficients + (length * step);
                next = Evaluate(tried.AsArray(), gradient, curvature);
            } while (!(next >= likelihood) && (length /= 2) > 1e-4);

            if (!(next > likelihood + 0.01))
            {
                return next > likelihood ? next : likelihood;
            }

            (likelihood, coefficients) = (next, tried);
        }

        return likelihood;
    }

    private double Evaluate(double[] coefficients, double[] gradient, double[] curvature)
    {
        const int Terms = 1 + BandedSystem.Width;
        int size = coefficients.Length;
        double likelihood = 0;
        Array.Clear(curvature);
        for (int i = 0; i < size; i++)
        {
            (gradient[i], curvature[i * (size + 1)]) = (-Ridge * coefficients[i], Ridge);
            likelihood -= Ridge / 2 * coefficients[i] * coefficients[i];
        }

        int[] indices = new int[_levels * Terms];
        double[] features = new double[indices.Length],
            chances = new double[_levels],
            mean = new double[size];
        for (int cell = 0; cell < _table.RowCount; cell++)
        {
            Array.Clear(chances);
            Array.Clear(mean);
            for (int level = 0, at = 0; level < _levels; level++)
            {
                double factor = _positions?[level] ?? Math.Min(level, 1);
                int offset =
                    _levels + ((_positions is null ? Math.Max(0, level - 1) : 0) * Stride) + _basis.First(cell) - 1;
                for (int term = 0; term < Terms; term++, at++)
                {
                    (indices[at], features[at]) =
                        term == 0 ? (level, 1) : (offset + term, factor * _basis.Weights(cell)[term - 1]);
                    chances[level] += coefficients[indices[at]] * features[at];
                }
            }

            double top = chances.Max(),
                normaliser = top + Math.Log(chances.Sum(logit => Math.Exp(logit - top))),
                rows = 0;
            for (int i = 0; i < _table.Counts(cell).Length; i++)
            {
                (int level, int count) = (_table.Columns(cell)[i], _table.Counts(cell)[i]);
                likelihood += count * (chances[level] - normaliser);
                rows += count;
                for (int at = level * Terms; at < (level + 1) * Terms; at++)
                {
                    gradient[indices[at]] += count * features[at];
                }
            }

            for (int level = 0; level < _levels; level++)
            {
                double chance = Math.Exp(chances[level] - normaliser);
                for (int at = level * Terms; at < (level + 1) * Terms; at++)
                {
                    mean[indices[at]] += chance * features[at];
                    for (int other = level * Terms; other < (level + 1) * Terms; other++)
                    {
                        curvature[(indices[at] * size) + indices[other]] +=
                            rows * chance * features[at] * features[other];
                    }
                }
            }

            for (int i = 0; i < size; i++)
            {
                gradient[i] -= rows * mean[i];
                for (int j = 0; mean[i] != 0 && j < size; j++)
                {
                    curvature[(i * size) + j] -= rows * mean[i] * mean[j];
                }
            }
        }

        return likelihood;
    }
}
