namespace Cloud.Core.Estimates;

/// <summary>The empirical distribution of some weighted values.</summary>
internal sealed class Distribution
{
    /// <summary>Sums of weights that should be equal differ by about this share.</summary>
    private const double RoundingError = 1e-12;

    private readonly double[] _ascending;

    /// <summary>For each value, the share of the weight up to and with it.</summary>
    private readonly double[] _cumulative;

    /// <param name="values">At least one of which has a weight.</param>
    /// <param name="weights">A value with a weight of 0 is left out.</param>
    [MethodImpl(Compile.HotLoop)]
    public Distribution(double[] values, double[] weights)
    {
        int[] order = Sorting.ByValue(values);
        int kept = 0;
        foreach (int row in order)
        {
            order[kept] = row;
            kept += weights[row] > 0 ? 1 : 0;
        }

        Array.Resize(ref order, kept);
        _ascending = values.At(order);
        _cumulative = weights.At(order);
        double total = Vectors.Sum(_cumulative);
        double sum = 0;
        foreach (ref double share in _cumulative.AsSpan())
        {
            sum += share;
            share = sum / total;
        }
    }

    public double Least => _ascending[0];

    public double Most => _ascending[^1];

    /// <summary>Each value stands at the middle of its weight, and a line joins them (Hazen, 1914).</summary>
    public double Quantile(double level)
    {
        int place = PlaceOf(level);
        int lower = Math.Max(0, level < MiddleOf(place) ? place - 1 : place);
        int upper = Math.Min(_ascending.Length - 1, lower + 1);
        if (_ascending[lower] == _ascending[upper])
        {
            return _ascending[lower];
        }

        double share = (level - MiddleOf(lower)) / (MiddleOf(upper) - MiddleOf(lower));
        return Interpolation.Between(_ascending[lower], _ascending[upper], Math.Clamp(share, 0, 1));
    }

    /// <summary>The values that occur and have no more than a share of the weight below, and above, them.</summary>
    public (double Low, double High) Tails(double share) =>
        (_ascending[PlaceOf(share + RoundingError)], _ascending[PlaceOf(1 - share - RoundingError)]);

    private int PlaceOf(double level) => Math.Min(Sorting.CountBelow(_cumulative, level), _ascending.Length - 1);

    private double MiddleOf(int place) => ((place == 0 ? 0 : _cumulative[place - 1]) + _cumulative[place]) / 2;
}
