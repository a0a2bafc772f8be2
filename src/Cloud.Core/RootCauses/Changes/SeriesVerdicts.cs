using Cloud.Core.Comparisons;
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
            return new([.. own]);
        }

        IEnumerable<JudgedComparison> lostHosts = _byColumn[Sampling.TallyName]
            .Where(one => one.Pending.Difference is null);
        return new([.. own.Union(lostHosts).Where(one => one.Pending.Group == series.Group)]);
    }

    public int CountChanged(IEnumerable<Series> all) => all.Count(series => Of(series).HasChanged);
}
