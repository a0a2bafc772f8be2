using Cloud.Core.Columns;
using Cloud.Core.Models.Adaptive;

namespace Cloud.Core.Models.Conditioning;

/// <summary>A column as a source of terms for a design, from the simplest on.</summary>
internal sealed class Covariate
{
    private const int MostIndicators = 200;
    private const double FarOut = 6;
    private readonly double[] _shares;

    // The first terms by level, which every lag of a series asks for again.
    private readonly double[]?[] _known = new double[8][];

    public Covariate(Variable variable)
    {
        // Categories go by frequency, which does not depend on their names.
        Variable = variable.IsText
            ? variable.WithLevelsOrderedBy(
                Array.ConvertAll(variable.Counts, count => (ulong)(variable.RowCount - count))
            )
            : variable;
        Standard = Variable.LevelCount > 1 ? Margin.Standardise(Variable).Standard : [0];
        double below = 0;
        _shares = Array.ConvertAll(Variable.Counts, count => ((below += count) - (count / 2.0)) / Variable.RowCount);
    }

    public Variable Variable { get; }

    /// <summary>The standardised value of each level.</summary>
    public double[] Standard { get; }

    /// <summary>The standardised value of each row.</summary>
    public double[] Values => Array.ConvertAll(Variable.Ranks, rank => Standard[rank]);

    /// <summary>
    /// For numbers: the value, its square and cube, then cosines of the rank, which fit any smooth shape however skewed the column.
    /// For categories: an indicator of each, all of them whatever <paramref name="most"/> says.
    /// </summary>
    /// <param name="most">How many terms to give for numbers.</param>
    /// <param name="ranks">The level of each row wanted, if not the column's own rows.</param>
    public IEnumerable<double[]> Terms(int most, int[]? ranks = null)
    {
        IEnumerable<Func<int, double>> functions = Variable.IsText
            ? Enumerable
                .Range(0, Math.Min(MostIndicators, Variable.LevelCount - 1))
                .Select(one => (Func<int, double>)(level => level == one ? 1 : 0))
            : Enumerable
                .Range(1, Math.Min(most, Variable.LevelCount - 1))
                .Select(k =>
                    (Func<int, double>)(
                        level =>
                            k == 1 ? Standard[level]
                            : k <= 3 ? Math.Pow(Math.Clamp(Standard[level], -FarOut, FarOut), k)
                            : Math.Cos(Math.PI * (k - 3) * _shares[level])
                    )
                );
        return functions.Select(
            (function, k) =>
            {
                double[] Evaluate() => [.. Enumerable.Range(0, Variable.LevelCount).Select(function)];
                double[] byLevel = k < _known.Length ? _known[k] ??= Evaluate() : Evaluate();
                return Array.ConvertAll(ranks ?? Variable.Ranks, rank => byLevel[rank]);
            }
        );
    }
}
