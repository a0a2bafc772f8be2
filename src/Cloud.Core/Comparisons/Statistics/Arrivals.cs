namespace Cloud.Core.Comparisons;

/// <summary>The times of a group's rows, within the span of their whole run.</summary>
internal sealed record Arrivals(double[] Times, double First, double Last)
{
    /// <summary>What each row adds. Null if each counts as one.</summary>
    public double[]? Sizes { get; init; }

    public int Count => Times.Length;

    public double Total => Sizes is null ? Count : Vectors.Sum(Sorting.Ascending(Sizes));

    public double Squares => Sizes is null ? Count : Sorting.Ascending(Sizes).Sum(size => size * size);

    public double Length => Last - First;

    /// <summary>The runs of one side. Clusters that overlap in time, as users do, are one stream of rows.</summary>
    /// <param name="scope">The group.</param>
    /// <param name="isBaseline">The side.</param>
    /// <param name="sizes">By row of the table: NaN for one that does not count. Null if each is 1.</param>
    public static Arrivals[] Of(GroupScope scope, bool isBaseline, double[]? sizes)
    {
        RunTable table = scope.Table;
        RunPart[] parts = scope.Group.PartsOf(isBaseline);
        Arrivals Among(RunPart part, (double First, double Last) span)
        {
            Trace? counted = sizes is null ? null : new Trace(part.Times, sizes.At(part.Rows)).WithoutGaps();
            return new Arrivals(counted?.Times ?? part.Times, span.First, span.Last) { Sizes = counted?.Values };
        }

        if (parts.Length == 1 || !(table.FollowsBaseline || scope.HasManyRuns))
        {
            return Array.ConvertAll(parts, part => Among(part, table.SpanOf(part.Run)));
        }

        int[] rows = [.. parts.SelectMany(part => part.Rows).OrderBy(row => table.Times[row])];
        RunPart stream = parts[0] with { Rows = rows, Times = table.Times.At(rows) };
        return [Among(stream, (stream.Times[0], stream.Times[^1]))];
    }

    /// <summary>
    /// Those of each run in turn, in units of a given length. A group can also be silent at its run's start or end.
    /// </summary>
    [MethodImpl(Compile.HotLoop)]
    public static double[] GapsOf(Arrivals[] runs, double unit)
    {
        double[] gaps = Vectors.Blank(runs.Sum(run => run.Count + 1));
        int place = 0;
        foreach (Arrivals run in runs)
        {
            double previous = run.First;
            foreach (double time in run.Times)
            {
                gaps[place++] = (time - previous) / unit;
                previous = time;
            }

            gaps[place++] = (run.Last - previous) / unit;
        }

        return gaps;
    }

    public double StartOfLongestGap()
    {
        double[] gaps = GapsOf([this], unit: 1);
        int longest = Array.IndexOf(gaps, Extremes.Largest(gaps));
        return longest == 0 ? First : Times[longest - 1];
    }

    /// <summary>The total in each of so many equal parts of the span.</summary>
    public double[] TotalsIn(int parts)
    {
        IEnumerable<double> ends = Enumerable.Range(1, parts - 1).Select(part => First + (Length * part / parts));
        return TotalsBetween([0, .. ends.Select(end => Sorting.CountBelow(Times, end)), Count]);
    }

    /// <summary>The total from each of some places among the rows up to the next.</summary>
    public double[] TotalsBetween(int[] places) =>
        [
            .. places.Zip(places.Skip(1), (start, end) =>
                Sizes is null ? end - start : Vectors.Sum(Sorting.Ascending(Sizes[start..end]))
            ),
        ];
}
