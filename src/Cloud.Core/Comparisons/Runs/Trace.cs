using Cloud.Core.Estimates;

namespace Cloud.Core.Comparisons;

/// <summary>One metric in one run.</summary>
internal sealed class Trace(double[] times, double[] values)
{
    private double[]? _ascending;
    private Distribution? _distribution;

    /// <summary>Ascending. Without a time column, the places of the rows.</summary>
    public double[] Times { get; } = times;

    public double[] Values { get; } = values;

    public int Count => Values.Length;

    /// <summary>The values in order of size.</summary>
    public double[] Ascending => _ascending ??= Sorting.Ascending(Values);

    public Distribution Distribution => _distribution ??= new Distribution(Ascending);

    public double Median => Distribution.Quantile(0.5);

    /// <summary>The least difference between two of its values, such as 1 for whole milliseconds. 0 if all are equal.</summary>
    public double Resolution => Vectors.Steps(Ascending).Where(step => step > 0).DefaultIfEmpty().Min();

    /// <summary>Several runs as one, in order of time.</summary>
    public static Trace Merged(IReadOnlyList<Trace> runs)
    {
        if (runs is [var only])
        {
            return only;
        }

        double[] times = [.. runs.SelectMany(run => run.Times)];
        double[] values = [.. runs.SelectMany(run => run.Values)];
        return new Trace(times, values).Take(Sorting.ByValue(times));
    }

    /// <summary>Several runs as one, each after the other.</summary>
    public static Trace Chained(IReadOnlyList<Trace> runs) =>
        runs is [var only] ? only : Untimed([.. runs.SelectMany(run => run.Values)]);

    public static Trace Untimed(double[] values) => new([.. values.Select((_, place) => (double)place)], values);

    public Trace Take(int[] places) => new(Times.At(places), Values.At(places));

    public Trace Slice(Range places) => new(Times[places], Values[places]);

    public Trace WithoutGaps() =>
        Values.AsSpan().Contains(double.NaN)
            ? Take([.. Enumerable.Range(0, Count).Where(place => !double.IsNaN(Values[place]))])
            : this;

    /// <summary>With one value for each time: the median of its rows.</summary>
    public Trace ByMoment() =>
        new(Array.ConvertAll(Blocks(Count), moment => Times[moment.Start]), OfBlocks(Statistic.Median, Count));

    /// <summary>1 where a value passes a test, and 0 elsewhere.</summary>
    [MethodImpl(Compile.HotLoop)]
    public Trace Flags(Func<double, bool> counts) =>
        new(Times, Array.ConvertAll(Values, value => counts(value) ? 1d : 0));

    /// <summary>
    /// Successive blocks of about equal length. Rows of one moment have no order, so a block never ends among them.
    /// </summary>
    public Range[] Blocks(int count)
    {
        List<Range> blocks = [];
        int start = 0;
        for (long block = 1; block <= count; block++)
        {
            int end = (int)(block * Count / count);
            if (end <= start)
            {
                continue;
            }

            while (end < Count && Times[end] == Times[end - 1])
            {
                end++;
            }

            blocks.Add(start..end);
            start = end;
        }

        return [.. blocks];
    }

    /// <summary>The mean is summed in order of size, so that the order of the rows cannot change its last digit.</summary>
    public double Of(Statistic statistic) =>
        statistic.Level is { } level ? Distribution.Quantile(level) : Vectors.Mean(Ascending);

    /// <summary>The statistic in each of so many blocks.</summary>
    public double[] OfBlocks(Statistic statistic, int count) =>
        Array.ConvertAll(Blocks(count), block =>
            statistic == Statistic.Median ? Quantile.Median(Values[block]) : Slice(block).Of(statistic)
        );
}
