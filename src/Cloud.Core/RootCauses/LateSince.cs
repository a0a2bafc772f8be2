namespace Cloud.Core.RootCauses;

/// <summary>
/// Notices a -Since that is a few steps late, which would put the start of the incident into the baseline.
/// </summary>
internal static class LateSince
{
    /// <summary>Most of so many leading changes must agree.</summary>
    private const int Leaders = 3;

    private const double ClearSize = 2;

    /// <summary>It can be late by so many steps, and by a fifth of the baseline.</summary>
    private const int MostSteps = 6;

    private const int BaselinePerStep = 5;

    /// <summary>The steps by which the leading changes began before it.</summary>
    public static int Steps(Change[] changes)
    {
        // The last level of the baseline is in doubt, so the departures are measured from its median alone.
        IEnumerable<Signal> leaders = changes
            .Where(change => change.Facet.IsOfValues)
            .Select(change => (change.Signal, Departure: new Departure(change.Signal with { FollowsBaseline = false })))
            .Where(one => one.Departure.Size > ClearSize)
            .OrderByDescending(one => Math.Round(one.Departure.Size, 6))
            .Select(one => one.Signal)
            .Take(Leaders);
        int[] stepsEarly = [.. leaders.Select(StepsEarly).Order()];
        return stepsEarly.Length == 0 ? 0 : stepsEarly[stepsEarly.Length / 2];
    }

    /// <summary>The last steps of the baseline that are beyond all earlier ones, and nearer to the incident's level.</summary>
    private static int StepsEarly(Signal signal)
    {
        int guard = Math.Min(MostSteps, signal.Start / BaselinePerStep);
        double shift = Vectors.Mean(Signal.Present(signal.Values.AsSpan(signal.Start)));
        double side = Math.Sign(shift);
        double furthest = Signal
            .Present(signal.Values.AsSpan(0, signal.Start - guard))
            .Select(value => side * value)
            .DefaultIfEmpty(double.PositiveInfinity)
            .Max();
        return Enumerable
            .Range(1, guard)
            .TakeWhile(back => side * signal.Values[signal.Start - back] > Math.Max(furthest, Math.Abs(shift) / 2))
            .Count();
    }
}
