using Cloud.Core.Columns;
using Cloud.Core.Models.Adaptive;

namespace Cloud.Core.Models.Conditioning;

/// <summary>A column as a source of terms for a design, from the simplest on.</summary>
internal sealed class Covariate
{
    private const int MostIndicators = 200;
    private const int HighestPower = 3;
    private const int CachedTerms = 8;

    /// <summary>Standardised values are clamped to this before they are squared or cubed.</summary>
    private const double FarOut = 6;

    private readonly double[] _midRanks;

    // The first terms by level, which every lag of a series asks for again.
    private readonly double[]?[] _cache = new double[CachedTerms][];

    public Covariate(Variable variable)
    {
        Variable = variable.IsText ? CommonestFirst(variable) : variable;
        Standard = Variable.LevelCount > 1 ? Margin.Standardise(Variable).Standard : [0];
        _midRanks = MidRanks(Variable);
    }

    public Variable Variable { get; }

    /// <summary>The standardised value of each level.</summary>
    public double[] Standard { get; }

    /// <summary>The standardised value of each row.</summary>
    public double[] Values => Array.ConvertAll(Variable.Ranks, rank => Standard[rank]);

    /// <summary>
    /// For numbers: the value, its square and cube, then cosines of the rank, which fit any smooth shape however
    /// skewed the column.
    /// For categories: an indicator of each, all of them whatever <paramref name="most"/> says.
    /// </summary>
    /// <param name="most">How many terms to give for numbers.</param>
    /// <param name="ranks">The level of each row wanted, if not the column's own rows.</param>
    public IEnumerable<double[]> Terms(int most, int[]? ranks = null)
    {
        int count = Math.Min(Variable.IsText ? MostIndicators : most, Variable.LevelCount - 1);
        return Enumerable.Range(0, count).Select(term => ByRow(term, ranks ?? Variable.Ranks));
    }

    /// <summary>Categories go by frequency, which does not depend on their names.</summary>
    private static Variable CommonestFirst(Variable variable)
    {
        ulong[] rarities = Array.ConvertAll(variable.Counts, count => (ulong)(variable.RowCount - count));
        return variable.WithLevelsOrderedBy(rarities);
    }

    /// <summary>The share of the rows that lie below the middle of each level.</summary>
    private static double[] MidRanks(Variable variable)
    {
        double[] midRanks = new double[variable.Counts.Length];
        double rowsSoFar = 0;
        for (int level = 0; level < midRanks.Length; level++)
        {
            int count = variable.Counts[level];
            rowsSoFar += count;
            midRanks[level] = (rowsSoFar - (count / 2.0)) / variable.RowCount;
        }

        return midRanks;
    }

    private double[] ByRow(int term, int[] ranks)
    {
        double[] byLevel = ByLevel(term);
        return Array.ConvertAll(ranks, rank => byLevel[rank]);
    }

    private double[] ByLevel(int term)
    {
        bool isCacheable = term < CachedTerms;
        if (isCacheable && _cache[term] is { } cached)
        {
            return cached;
        }

        Func<int, double> valueAt = FunctionOfLevel(term);
        double[] byLevel = [.. Enumerable.Range(0, Variable.LevelCount).Select(valueAt)];
        if (isCacheable)
        {
            _cache[term] = byLevel;
        }

        return byLevel;
    }

    private Func<int, double> FunctionOfLevel(int term)
    {
        if (Variable.IsText)
        {
            return level => level == term ? 1 : 0;
        }

        int degree = term + 1;
        return degree switch
        {
            1 => level => Standard[level],
            <= HighestPower => level => Math.Pow(Math.Clamp(Standard[level], -FarOut, FarOut), degree),
            _ => level => Math.Cos(Math.PI * (degree - HighestPower) * _midRanks[level]),
        };
    }
}
