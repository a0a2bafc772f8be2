using Cloud.Core.Effects;

namespace Cloud.Core.Verdicts;

/// <summary>An effect in the order of its cause.</summary>
internal sealed class Response
{
    private readonly int[] _levelOfPlace;
    private readonly int[] _levelStarts;

    /// <param name="causes">Of each row.</param>
    /// <param name="effects">In any unit, less what any held columns add.</param>
    public Response(double[] causes, double[] effects)
    {
        (double[] levels, int[] counts, int[] ranks) = Ranking.Of(causes);
        int[] order = Sorting.ByLabel(ranks, counts.Length);
        _levelOfPlace = ranks.At(order);
        Causes = levels.At(_levelOfPlace);
        Effects = Standardisation.Applied(effects.At(order));
        _levelStarts = new int[counts.Length + 1];
        for (int level = 0; level < counts.Length; level++)
        {
            _levelStarts[level + 1] = _levelStarts[level] + counts[level];
        }
    }

    /// <summary>Ascending. An index into it is called a place.</summary>
    public double[] Causes { get; }

    /// <summary>Standardised.</summary>
    public double[] Effects { get; }

    public int Count => Causes.Length;

    /// <summary>How many times less certain the cause's curve is for the held columns that move with it.</summary>
    public double VarianceInflation { get; init; } = 1;

    /// <summary>The same with each effect replaced by its mid-rank.</summary>
    public Response Ranked()
    {
        (_, int[] counts, int[] ranks) = Ranking.Of(Effects);
        return new Response(Causes, Ranking.MiddleShares(counts).At(ranks)) { VarianceInflation = VarianceInflation };
    }

    /// <summary>The first place with the same cause as this one.</summary>
    public int TieStart(int place) => _levelStarts[_levelOfPlace[place]];

    /// <summary>The first place with a greater cause than this one.</summary>
    public int TieEnd(int place) => _levelStarts[_levelOfPlace[place] + 1];
}
