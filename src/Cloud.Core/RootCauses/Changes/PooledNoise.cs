namespace Cloud.Core.RootCauses;

/// <summary>
/// A nearly idle service has so little noise that any move of it looks huge. So no series counts as quieter than is
/// usual for the same metric elsewhere, such as the CPU of the other services. The test of Tusher, Tibshirani and Chu
/// (2001) guards against small deviations in the same way.
/// </summary>
internal static class PooledNoise
{
    /// <summary>Two series do not show what is usual.</summary>
    private const int LeastSeries = 3;

    /// <summary>
    /// The upper quartile, since half of the services may be idle. Chosen with all the sets of incidents in view.
    /// </summary>
    private const double UsualQuantile = 0.75;

    /// <summary>In the same order.</summary>
    public static Change[] Apply(Change[] changes)
    {
        static (string, FacetKind) MetricOf(Change change) =>
            (Components.Metric(change.Facet.Series), change.Facet.Kind);
        Dictionary<(string, FacetKind), double> usual = changes
            .GroupBy(MetricOf)
            .Where(same => same.Count() >= LeastSeries)
            .ToDictionary(same => same.Key, UsualDeviation);
        return Array.ConvertAll(changes, change => AtLeast(change, usual.GetValueOrDefault(MetricOf(change))));
    }

    private static double UsualDeviation(IEnumerable<Change> same)
    {
        double[] deviations = [.. same.Select(change => change.Signal.Deviation * change.Signal.HalfRange)];
        return Quantile.Select(deviations, (int)(UsualQuantile * (deviations.Length - 1)));
    }

    private static Change AtLeast(Change change, double deviation)
    {
        double least = deviation / change.Signal.HalfRange;
        return least > change.Signal.LeastUsualMove
            ? new Change(change.Facet, change.Signal with { LeastUsualMove = least }, change.Verdict)
            : change;
    }
}
