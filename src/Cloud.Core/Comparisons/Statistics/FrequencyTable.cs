namespace Cloud.Core.Comparisons;

/// <summary>The distinct values of a sample in ascending order, and how often each occurs.</summary>
internal sealed class FrequencyTable
{
    /// <summary>
    /// Whole numbers are counted in place of sorted if that takes at most so many bins for each value.
    /// </summary>
    private const int MostBinsPerValue = 2;

    /// <summary>For each level, the number of values up to and with it.</summary>
    private readonly int[] _cumulative;

    [MethodImpl(Compile.HotLoop)]
    private FrequencyTable(double[] levels, int[] counts)
    {
        (Levels, Counts) = (levels, counts);
        _cumulative = new int[counts.Length];
        double leastStep = double.PositiveInfinity;
        for (int level = 0; level < counts.Length; level++)
        {
            Count += counts[level];
            _cumulative[level] = Count;
            leastStep = level == 0 ? leastStep : Math.Min(leastStep, levels[level] - levels[level - 1]);
        }

        Resolution = levels.Length > 1 ? leastStep : 0;
    }

    public double[] Levels { get; }

    public int[] Counts { get; }

    public int Count { get; }

    /// <summary>
    /// The least difference between two of the values, such as 1 for whole milliseconds. 0 if all are equal.
    /// </summary>
    public double Resolution { get; }

    /// <summary>Summed in order of size, so that the order of the rows cannot change its last digit.</summary>
    public double Mean => Vectors.Dot(Levels, Array.ConvertAll(Counts, count => (double)count)) / Count;

    /// <param name="values">Without gaps.</param>
    public static FrequencyTable Of(ReadOnlySpan<double> values)
    {
        if (Counted(values) is { } counted)
        {
            return counted;
        }

        var ranking = Ranking.Of(Vectors.Copy(values));
        return new FrequencyTable(ranking.Levels, ranking.Counts);
    }

    /// <summary>It counts whole numbers and selects among others, since either is quicker than sorting.</summary>
    public static double MedianOf(ReadOnlySpan<double> values) =>
        Counted(values)?.Quantile(0.5) ?? Numerics.Quantile.Median(Vectors.Copy(values));

    /// <summary>Each value stands at the middle of its share, and a line joins them (Hazen, 1914).</summary>
    public double Quantile(double level)
    {
        double place = Math.Clamp((level * Count) - 0.5, 0, Count - 1);
        (double lower, double upper) = (ValueAt((int)place), ValueAt((int)Math.Ceiling(place)));
        return lower == upper ? lower : Interpolation.Between(lower, upper, place - (int)place);
    }

    /// <summary>How often a value occurs.</summary>
    public int CountOf(double value) => Array.BinarySearch(Levels, value) is >= 0 and var level ? Counts[level] : 0;

    /// <summary>The least of the values that is not below a given one, or else the greatest.</summary>
    public double Ceiling(double value) => Levels[Math.Min(Sorting.CountBelow(Levels, value), Levels.Length - 1)];

    /// <summary>Null unless all values are whole numbers within a short range.</summary>
    [MethodImpl(Compile.HotLoop)]
    private static FrequencyTable? Counted(ReadOnlySpan<double> values)
    {
        (long least, long most) = (int.MaxValue, int.MinValue);
        foreach (double value in values)
        {
            int whole = (int)value;
            if (whole != value)
            {
                return null;
            }

            least = whole < least ? whole : least;
            most = whole > most ? whole : most;
        }

        if (values.IsEmpty || most - least >= (long)MostBinsPerValue * values.Length)
        {
            return null;
        }

        if (least == most)
        {
            return new FrequencyTable([least], [values.Length]);
        }

        int[] bins = new int[most - least + 1];
        foreach (double value in values)
        {
            bins[(int)value - least]++;
        }

        double[] levels = new double[bins.Length - bins.AsSpan().Count(0)];
        int[] counts = new int[levels.Length];
        for (int bin = 0, level = 0; level < levels.Length; bin++)
        {
            (levels[level], counts[level]) = (least + bin, bins[bin]);
            level += Math.Sign(bins[bin]);
        }

        return new FrequencyTable(levels, counts);
    }

    /// <summary>The value that a sort would put at a place.</summary>
    private double ValueAt(int place)
    {
        int found = Array.BinarySearch(_cumulative, place + 1);
        return Levels[found >= 0 ? found : ~found];
    }
}
