namespace Cloud.Core.Comparisons;

/// <summary>Finds where in a run a change lies.</summary>
internal static class Stretch
{
    /// <summary>
    /// The start of the stretch in which changed rows are most in excess (the CUSUM of Page, 1954). Each counts from
    /// halfway between the baseline's share of them and the run's.
    /// </summary>
    /// <param name="metric">One run a side.</param>
    /// <param name="changed">The values that lie towards the change.</param>
    /// <param name="isLocal">The change is that of one stretch, and cannot be spread over the run.</param>
    [MethodImpl(Compile.HotLoop)]
    public static double Onset(Metric metric, ValueSet changed, bool isLocal)
    {
        Trace run = metric.After[0];
        double reference = (metric.Before[0].ShareOf(changed) + run.ShareOf(changed)) / 2;
        (double excess, double start) = (0, run.Times[0]);
        (double bestExcess, double bestStart) = (excess, start);
        for (int row = 0; row < run.Count; )
        {
            start = excess > 0 ? start : run.Times[row];
            int end = run.EndOfMoment(row);
            int count = changed.CountIn(run.Values.AsSpan(row, end - row));
            excess = double.Max(0, excess + count - (reference * (end - row)));
            if (excess > bestExcess)
            {
                (bestExcess, bestStart) = (excess, start);
            }

            row = end;
        }

        return isLocal || IsCalmBefore(run, bestStart, changed) ? bestStart : run.Times[0];
    }

    /// <summary>A run that is changed throughout also has a stretch in which that shows most.</summary>
    private static bool IsCalmBefore(Trace run, double time, ValueSet changed)
    {
        const double ClearErrors = 2;
        int earlier = Sorting.CountBelow(run.Times, time);
        if (earlier == 0)
        {
            return true;
        }

        double share = run.ShareOf(changed);
        double earlierShare = (double)changed.CountIn(run.Values.AsSpan(0, earlier)) / earlier;
        return share - earlierShare
            > ClearErrors * Math.Sqrt(share * (1 - share) * ((1.0 / earlier) - (1.0 / run.Count)));
    }
}
