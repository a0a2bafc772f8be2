using Cloud.Core.Effects;

namespace Cloud.Core.Verdicts;

/// <summary>An effect along the levels of its cause, summed so that any range of levels gives its moments at once.</summary>
internal sealed class Response
{
    private readonly Ranking _causes;
    private readonly double[] _effects;
    private readonly double[]? _repeats;

    // For each level, and one beyond the last: the rows below it, and the sums of their effects and of their squares.
    private readonly double[] _rowsBelow;
    private readonly double[] _sumsBelow;
    private readonly double[] _squaresBelow;

    private double[]? _effectRanks;

    /// <param name="causes">Of each row.</param>
    /// <param name="effects">In any unit, less what any held columns add. A far one counts as on its fence.</param>
    /// <param name="repeats">The equal rows that each stands for; null for one.</param>
    public Response(double[] causes, double[] effects, double[]? repeats = null)
        : this(Ranking.Of(causes), effects, repeats) { }

    [MethodImpl(Compile.HotLoop)]
    private Response(Ranking causes, double[] effects, double[]? repeats)
    {
        (_causes, _effects, _repeats) = (causes, effects, repeats);
        double[] tame = Standardisation.Applied(OutlierFence.Around(effects, repeats).Clamp(effects));
        _rowsBelow = new double[LevelCount + 1];
        _sumsBelow = new double[LevelCount + 1];
        _squaresBelow = new double[LevelCount + 1];
        for (int row = 0; row < tame.Length; row++)
        {
            int above = causes.Ranks[row] + 1;
            double count = repeats is null ? 1 : repeats[row];
            _rowsBelow[above] += count;
            _sumsBelow[above] += count * tame[row];
            _squaresBelow[above] += count * tame[row] * tame[row];
        }

        for (int level = 1; level <= LevelCount; level++)
        {
            _rowsBelow[level] += _rowsBelow[level - 1];
            _sumsBelow[level] += _sumsBelow[level - 1];
            _squaresBelow[level] += _squaresBelow[level - 1];
        }
    }

    public int LevelCount => _causes.Levels.Length;

    public int RowCount => RowsBelow(LevelCount);

    /// <summary>How many times less certain the cause's curve is for the held columns that move with it.</summary>
    public double VarianceInflation { get; init; } = 1;

    private double[] EffectRanks => _effectRanks ??= CentredRanks(Ranking.Of(_effects));

    /// <summary>The same with each effect replaced by its mid-rank.</summary>
    public Response Ranked() => new(_causes, EffectRanks, _repeats) { VarianceInflation = VarianceInflation };

    public int RowsBelow(int level) => (int)_rowsBelow[level];

    /// <summary>The level of the row that has so many before it, in ascending order of the cause.</summary>
    public int LevelAt(int place) => Sorting.CountBelow(_rowsBelow, place + 1) - 1;

    /// <summary>Of the standardised effects, from one level up to another but without it.</summary>
    public Moments MomentsOf(int start, int end)
    {
        int rows = RowsBelow(end) - RowsBelow(start);
        double mean = (_sumsBelow[end] - _sumsBelow[start]) / rows;
        double squares = _squaresBelow[end] - _squaresBelow[start] - (rows * mean * mean);
        return new Moments(rows, mean, Math.Max(0, squares) / Math.Max(1, rows - 1));
    }

    /// <summary>Spearman's; 0 if the effect is constant.</summary>
    public double RankCorrelation()
    {
        double SumOfProducts(double[] a, double[] b) =>
            Vectors.Dot(a, _repeats is null ? b : Vectors.Product(b, _repeats));

        double[] causeRanks = CentredRanks(_causes);
        double spread = Math.Sqrt(SumOfProducts(causeRanks, causeRanks) * SumOfProducts(EffectRanks, EffectRanks));
        return spread > 0 ? SumOfProducts(causeRanks, EffectRanks) / spread : 0;
    }

    /// <summary>For each row, the rows below its value less those above.</summary>
    [MethodImpl(Compile.HotLoop)]
    private double[] CentredRanks(Ranking ranking)
    {
        double[] ofLevel = ranking.CountRows(_repeats);
        double below = 0;
        foreach (ref double rank in ofLevel.AsSpan())
        {
            double count = rank;
            rank = below - (_rowsBelow[^1] - below - count);
            below += count;
        }

        return ofLevel.At(ranking.Ranks);
    }
}
