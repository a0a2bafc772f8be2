using Cloud.Core.Metrics;

namespace Cloud.Core.RootCauses;

/// <summary>The columns that could not be compared. "Nothing changed" must not be said of those.</summary>
internal sealed class Coverage
{
    private const int MostNamesShown = 5;

    private readonly int _count;
    private readonly Dictionary<string, Obstacle> _obstacles = [];

    /// <param name="count">Of all the series that were to be compared.</param>
    public Coverage(int count) => _count = count;

    /// <summary>Why a column was not compared.</summary>
    private enum Obstacle
    {
        NoValues,
        TooFewValues,
        NotInBaseline,
        NewGroup,
    }

    public IEnumerable<string> Warnings =>
        _obstacles
            .GroupBy(entry => entry.Value, entry => entry.Key)
            .OrderBy(names => names.Key)
            .Select(names => Wording.Line($"Skipped {Wording.List(names, MostNamesShown)}, {Reason(names.Key)}."));

    /// <param name="series">Of the incident's log.</param>
    /// <param name="baseline">The series that has its baseline: itself, or its like in another recording, if there is one.</param>
    public void Add(Series series, Series? baseline)
    {
        static int ValuesIn(Series one) => one.Typical() is var steps ? steps.Count - steps.CountMissing() : 0;
        int count = baseline is null ? 0 : ValuesIn(baseline) + (baseline == series ? 0 : ValuesIn(series));
        if (count <= Periods.LeastBaselineSteps)
        {
            _obstacles[series.Name] =
                baseline is null ? Obstacle.NotInBaseline
                : count == 0 ? Obstacle.NoValues
                : Obstacle.TooFewValues;
        }
    }

    /// <summary>Notes each host or endpoint whose first value comes at the incident's first step or later.</summary>
    public void AddNewGroups(Series[] all, int start)
    {
        bool IsNew(Series series) => !series.Typical().Values.AsSpan(0, start).ContainsAnyExcept(double.NaN);
        foreach (IGrouping<string?, Series> group in all.GroupBy(series => series.Group))
        {
            if (group.Key is { } name && group.All(IsNew))
            {
                _obstacles[name] = Obstacle.NewGroup;
            }
        }
    }

    /// <exception cref="CloudException">The target was not compared, or no column was.</exception>
    public void Require(Series? target)
    {
        if (target is not null && _obstacles.TryGetValue(target.Name, out Obstacle obstacle))
        {
            throw new CloudException(
                CloudError.NothingCompared,
                $"The -Target cannot be compared: '{target.Name}', {Reason(obstacle)}. Check its name and its values."
            );
        }

        if (_obstacles.Count == _count)
        {
            throw new CloudException(
                CloudError.NothingCompared,
                $"No column can be compared. {string.Join(' ', Warnings)} Check their names and their values."
            );
        }
    }

    private static string Reason(Obstacle obstacle) =>
        obstacle switch
        {
            Obstacle.NoValues => "with no values",
            Obstacle.TooFewValues => "with too few values before or after the onset",
            Obstacle.NewGroup => "which is new since the onset and may be its cause",
            _ => "which -Baseline lacks or has in another form",
        };
}
