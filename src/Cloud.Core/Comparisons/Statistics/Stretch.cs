namespace Cloud.Core.Comparisons;

/// <summary>Finds where in a run a change lies.</summary>
internal static class Stretch
{
    /// <summary>
    /// The start of the stretch in which flags are most in excess (the CUSUM of Page, 1954). Each counts from halfway
    /// between the baseline's share and the run's.
    /// </summary>
    /// <param name="flags">One run a side: 1 for a row that lies towards the change.</param>
    public static double Onset(Metric flags)
    {
        Trace run = flags.After[0];
        double reference = (Shares.Of(flags.Before[0]) + Shares.Of(run)) / 2;
        (double sum, double start, double bestSum, double bestStart) = (0, run.Times[0], 0, run.Times[0]);
        foreach (Range moment in run.Blocks(run.Count))
        {
            start = sum > 0 ? start : run.Times[moment.Start];
            Span<double> values = run.Values.AsSpan(moment);
            sum = Math.Max(0, sum + Vectors.Sum(values) - (reference * values.Length));
            (bestSum, bestStart) = sum > bestSum ? (sum, start) : (bestSum, bestStart);
        }

        return bestStart;
    }
}
