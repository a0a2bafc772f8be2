using Cloud.Core.Columns;

namespace Cloud.Core.Inference.Effects;

/// <summary>An effect along its cause, less what the held columns add. Both are scaled to sizes near 1.</summary>
internal sealed class Response
{
    private readonly double _effectUnit;
    private readonly double[] _recordedCauses;
    private readonly int[] _levelOfPlace;
    private readonly int[] _levelStarts;

    public Response(EffectRows rows)
    {
        (double[] causes, _) = Scaled(rows.Cause.Values);
        (double[] effects, _effectUnit) = Scaled(rows.Effect.Values);
        if (rows.Held.Length > 0)
        {
            var adjustment = new Adjustment(causes, effects, rows.Held);
            effects = adjustment.Values;
            VarianceInflation = adjustment.VarianceInflation;
        }

        (_recordedCauses, int[] counts, int[] ranks) = Ranking.Of(rows.Cause.Values);
        int[] order = Sorting.ByLabel(ranks, counts.Length);
        Causes = Array.ConvertAll(order, row => causes[row]);
        Effects = Array.ConvertAll(order, row => effects[row]);
        _levelOfPlace = Array.ConvertAll(order, row => ranks[row]);
        _levelStarts = new int[counts.Length + 1];
        for (int level = 0; level < counts.Length; level++)
        {
            _levelStarts[level + 1] = _levelStarts[level] + counts[level];
        }
    }

    /// <summary>Ascending. An index into it is called a place.</summary>
    public double[] Causes { get; }

    public double[] Effects { get; }

    public int Count => Causes.Length;

    /// <inheritdoc cref="Adjustment.VarianceInflation"/>
    public double VarianceInflation { get; } = 1;

    /// <summary>The first place with the same cause as this one.</summary>
    public int TieStart(int place) => _levelStarts[_levelOfPlace[place]];

    /// <summary>The first place with a greater cause than this one.</summary>
    public int TieEnd(int place) => _levelStarts[_levelOfPlace[place] + 1];

    public double RecordedCause(int place) => _recordedCauses[_levelOfPlace[place]];

    public double InUnitsOfEffect(double change) => change * _effectUnit;

    /// <summary>Centred on the median, so that an offset costs no digits. Halves keep differences finite.</summary>
    private static (double[] Values, double Unit) Scaled(double[] values)
    {
        double[] scaled = [.. values];
        double centre = Quantile.Select(scaled, scaled.Length / 2) / 2;
        double reach = Math.Max((values.Max() / 2) - centre, centre - (values.Min() / 2));
        double unit = reach > 0 ? reach : 1;
        for (int row = 0; row < scaled.Length; row++)
        {
            scaled[row] = ((values[row] / 2) - centre) / unit * 2;
        }

        return (scaled, unit);
    }
}
