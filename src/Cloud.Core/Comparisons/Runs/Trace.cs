using Cloud.Core.Estimates;

namespace Cloud.Core.Comparisons;

/// <summary>One metric in one run.</summary>
internal sealed class Trace(double[] times, double[] values)
{
    private FrequencyTable? _sorted;

    /// <summary>Ascending. Without a time column, the places of the rows.</summary>
    public double[] Times { get; } = times;

    public double[] Values { get; } = values;

    public int Count => Values.Length;

    /// <summary>Only of a trace without gaps.</summary>
    public FrequencyTable Sorted => _sorted ??= FrequencyTable.Of(Values);

    public double Median => Sorted.Quantile(0.5);

    /// <summary>Several runs as one, each after the other. Its times only number the moments.</summary>
    [MethodImpl(Compile.HotLoop)]
    public static Trace Chained(IReadOnlyList<Trace> runs)
    {
        if (runs is [var only])
        {
            return only;
        }

        int count = runs.Sum(run => run.Count);
        var chain = new Trace(new double[count], new double[count]);
        (int place, int moment) = (0, 0);
        foreach (Trace run in runs)
        {
            run.Values.CopyTo(chain.Values, place);
            for (int row = 0; row < run.Count; row++)
            {
                moment += row > 0 && run.Times[row] == run.Times[row - 1] ? 0 : 1;
                chain.Times[place++] = moment;
            }
        }

        return chain;
    }

    public Trace Slice(Range places) => new(Times[places], Values[places]);

    [MethodImpl(Compile.HotLoop)]
    public Trace WithoutGaps()
    {
        int gaps = Vectors.CountNaN(Values);
        if (gaps == 0)
        {
            return this;
        }

        var present = new Trace(new double[Count - gaps], new double[Count - gaps]);
        for (int row = 0, place = 0; place < present.Count; row++)
        {
            (present.Times[place], present.Values[place]) = (Times[row], Values[row]);
            place += double.IsNaN(Values[row]) ? 0 : 1;
        }

        return present;
    }

    /// <summary>With one value for each time: the median of its rows.</summary>
    public Trace ByMoment()
    {
        Range[] moments = Blocks(Count);
        return moments.Length == Count
            ? this
            : new(Array.ConvertAll(moments, moment => Times[moment.Start]), OfBlocks(Statistic.Median, Count));
    }

    /// <summary>On the straight line between its neighbours in time; beyond either end, the value there.</summary>
    public double Interpolate(double time)
    {
        int next = Sorting.CountBelow(Times, time);
        if (next == 0 || next == Count)
        {
            return Values[Math.Min(next, Count - 1)];
        }

        double share = (time - Times[next - 1]) / (Times[next] - Times[next - 1]);
        return Interpolation.Between(Values[next - 1], Values[next], share);
    }

    /// <summary>Of some blocks that cover all the rows.</summary>
    public double[] Medians(Range[] blocks) =>
        blocks.Length == Count ? Values : Array.ConvertAll(blocks, block => Quantile.Median(Values[block]));

    [MethodImpl(Compile.HotLoop)]
    public int CountIn(Range places, ValueSet counted) => counted.CountIn(Values.AsSpan(places));

    public double ShareOf(ValueSet counted) => (double)CountIn(.., counted) / Count;

    /// <summary>
    /// Successive blocks of about equal length. Rows of one moment have no order, so a block never ends among them.
    /// </summary>
    [MethodImpl(Compile.HotLoop)]
    public Range[] Blocks(int count)
    {
        List<Range> blocks = new(Math.Min(count, Count));
        int start = 0;
        for (long block = 1; block <= count; block++)
        {
            int end = (int)(block * Count / count);
            if (end > start)
            {
                end = EndOfMoment(end - 1);
                blocks.Add(start..end);
                start = end;
            }
        }

        return [.. blocks];
    }

    /// <summary>The first later row that has another time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int EndOfMoment(int row)
    {
        int end = row + 1;
        while (end < Count && Times[end] == Times[row])
        {
            end++;
        }

        return end;
    }

    public double Of(Statistic statistic) => Of(statistic, Sorted);

    /// <summary>The statistic in each of so many blocks.</summary>
    public double[] OfBlocks(Statistic statistic, int count)
    {
        bool isMedian = statistic == Statistic.Median;
        return Array.ConvertAll(Blocks(count), block =>
            isMedian
                ? FrequencyTable.MedianOf(Values.AsSpan(block))
                : Of(statistic, FrequencyTable.Of(Values.AsSpan(block)))
        );
    }

    private static double Of(Statistic statistic, FrequencyTable sorted) =>
        statistic.Level is { } level ? sorted.Quantile(level) : sorted.Mean;
}
