namespace Cloud.Core.Effects;

/// <summary>A column as a regression takes it, with the terms that it can bring.</summary>
internal sealed class Covariate
{
    /// <summary>A setting or a year with at most this many values gets a knot, and so an effect, at each.</summary>
    public const int MostLevelsWithOwnKnot = 12;

    /// <summary>Quantiles need no more rows than this. A category needs all its levels.</summary>
    private const int MostRanked = 50_000;

    /// <summary>The rows at each level.</summary>
    private readonly double[] _counts;

    /// <param name="place">Its place among the regression's columns.</param>
    /// <param name="values">Standardised numbers, or the levels of a category.</param>
    /// <param name="isCategory">The order of the values means nothing.</param>
    /// <param name="repeats">The equal rows that each value stands for; null for one each.</param>
    public Covariate(int place, double[] values, bool isCategory, double[]? repeats = null)
    {
        Place = place;
        Values = values;
        IsCategory = isCategory;
        int[]? sample =
            isCategory || values.Length <= MostRanked ? null : RowSampling.Places(values.Length, MostRanked);
        var ranking = Ranking.Of(sample is null ? values : values.At(sample));
        Levels = ranking.Levels;
        _counts = ranking.CountRows(sample is null ? repeats : repeats?.At(sample));
    }

    public int Place { get; }

    public double[] Values { get; }

    public bool IsCategory { get; }

    /// <summary>The distinct values, ascending. For a long column of numbers, those of a sample.</summary>
    public double[] Levels { get; }

    public bool CanBend => !IsCategory && Levels.Length > 2;

    /// <summary>Its line, or an indicator for each level but the commonest.</summary>
    public Term[] MainEffects()
    {
        if (!IsCategory)
        {
            return [Term.Line(Place)];
        }

        double commonest = Levels[Array.IndexOf(_counts, _counts.Max())];
        return Array.ConvertAll(Array.FindAll(Levels, level => level != commonest), level =>
            Term.Indicator(Place, level)
        );
    }

    /// <summary>The hinges that make a broken line of its line.</summary>
    public Term[] Hinges(int segments) => Array.ConvertAll(Knots(segments), knot => Term.Hinge(Place, knot));

    /// <summary>Inner values that cut it into about so many stretches of equal counts.</summary>
    public double[] Knots(int segments)
    {
        if (!CanBend || segments < 2)
        {
            return [];
        }

        bool hasFewLevels = Levels.Length <= Math.Max(segments + 1, Math.Min(2 * segments, MostLevelsWithOwnKnot));
        if (hasFewLevels)
        {
            return Levels[1..^1];
        }

        List<double> knots = [];
        double rows = Vectors.Sum(_counts);
        double passed = _counts[0];
        for (int level = 1; level < Levels.Length - 1; level++)
        {
            double before = Math.Floor(passed * segments / rows);
            passed += _counts[level];
            if (Math.Floor(passed * segments / rows) > before)
            {
                knots.Add(Levels[level]);
            }
        }

        return [.. knots];
    }
}
