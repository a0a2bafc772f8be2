using Cloud.Core.Comparisons;
using Cloud.Core.Estimates;
using Cloud.Core.Metrics;

namespace Cloud.Core.RootCauses;

/// <summary>The results of a comparison, by the series that they are about.</summary>
internal sealed class SeriesVerdicts(RunComparison comparison)
{
    private readonly ILookup<string, JudgedComparison> _byColumn = comparison.Judged.ToLookup(one =>
        one.Pending.Column
    );

    /// <summary>Whether the comparison left a column out because it only names or numbers the rows.</summary>
    public bool IsIdentifier(Series series) => comparison.Roles.Identifiers.Contains(series.Recorded.Name);

    /// <summary>A series of all hosts or endpoints together has the results of each. That of a lost host is missing.</summary>
    public SeriesVerdict Of(Series series)
    {
        IEnumerable<JudgedComparison> own = _byColumn[series.Recorded.Name];
        if (series.Group is null)
        {
            return new([.. own.Where(one => !IsLostGroup(one))]);
        }

        IEnumerable<JudgedComparison> lostHosts = _byColumn[Sampling.TallyName].Where(IsLostGroup);
        return new([.. own.Union(lostHosts).Where(one => one.Pending.Group == series.Group)]);
    }

    public int CountChanged(IEnumerable<Series> all) => all.Count(series => Of(series).HasChanged);

    /// <summary>The summaries of rows that did not come: a pause in the log, or a lost endpoint with no series.</summary>
    public IEnumerable<string> MissingRows(Series[] all)
    {
        bool HasNoSeries(JudgedComparison one) => all.All(series => series.Group != one.Pending.Group);
        return comparison
            .Judged.Zip(comparison.Results)
            .Where(one => (IsLostGroup(one.First) && HasNoSeries(one.First)) || IsLongerPause(one.First))
            .Select(one => one.Second.Summary);
    }

    private static bool IsLostGroup(JudgedComparison one) =>
        one.Pending is { Column: Sampling.TallyName, Group: not null, Difference: null };

    private static bool IsLongerPause(JudgedComparison one) =>
        one is { Pending.Statistic: StatisticNames.Pause, Verdict: ChangeVerdict.Higher };
}
