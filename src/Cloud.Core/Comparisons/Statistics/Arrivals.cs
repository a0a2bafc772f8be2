namespace Cloud.Core.Comparisons;

/// <summary>The times of a group's rows, within the span of their whole run.</summary>
internal sealed record Arrivals(double[] Times, double First, double Last)
{
    public int Count => Times.Length;

    public double Length => Last - First;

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

    /// <summary>The rows in each of so many equal parts of the span.</summary>
    public double[] CountsIn(int parts)
    {
        IEnumerable<double> ends = Enumerable.Range(1, parts - 1).Select(part => First + (Length * part / parts));
        return Vectors.Steps([0, .. ends.Select(end => (double)Sorting.CountBelow(Times, end)), Count]);
    }
}
