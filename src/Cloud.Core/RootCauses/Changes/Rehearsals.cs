namespace Cloud.Core.RootCauses;

/// <summary>
/// A placebo test. In a restless log some series change in any stretch, so the last stretches of the baseline are each
/// treated as if they were the incident. The real one must stand out from those.
/// </summary>
internal static class Rehearsals
{
    /// <summary>The stretches of the baseline that are rehearsed. Chosen on all the sets of incidents.</summary>
    private const int MostStretches = 2;

    /// <summary>
    /// Each is as long as the incident, and at most this part of the baseline. Chosen on all the sets of incidents.
    /// </summary>
    private const int BaselinePerStretch = 4;

    private const int LeastStepsBefore = 6;

    /// <summary>
    /// An incident changes more than this many times as many series as any rehearsal. Chosen on all the sets of
    /// incidents.
    /// </summary>
    private const double MoreSeries = 3;

    /// <summary>
    /// Two short stretches can be quiet by chance, so up to this share of the series changing is usual. Chosen on all
    /// the sets of incidents.
    /// </summary>
    private const double UsualShare = 0.04;

    /// <summary>
    /// One series alone is often a routine event, so the scores of so many are averaged. Chosen on all the sets of
    /// incidents.
    /// </summary>
    private const int Leaders = 3;

    /// <summary>
    /// The leaders of an incident score this much more than those of any rehearsal. Chosen on all the sets of
    /// incidents.
    /// </summary>
    private const double ScoreMargin = 0.3;

    /// <param name="start">The first step of the incident.</param>
    /// <param name="end">The step after its last.</param>
    public static Range[] Before(int start, int end)
    {
        int width = Math.Clamp(start / BaselinePerStretch, 1, end - start);
        IEnumerable<int> starts = Enumerable.Range(1, MostStretches).Select(back => start - (back * width));
        return [.. starts.Where(first => first >= LeastStepsBefore).Select(first => first..(first + width))];
    }

    /// <summary>Whether many more series changed in the incident.</summary>
    /// <param name="changes">Of all the series that vary.</param>
    /// <param name="mostInRehearsal">Counts the changes of the rehearsals, which takes time.</param>
    public static bool AreOutnumbered(Change[] changes, Func<int> mostInRehearsal)
    {
        int changed = changes.Count(change => change.HasChanged);
        return changed > UsualShare * changes.Length && changed > MoreSeries * mostInRehearsal();
    }

    /// <summary>Whether the leading series went further in the incident. It also sees bursts too short for a median.</summary>
    /// <param name="changes">Of all the series that vary.</param>
    /// <param name="minimumChange">A smaller shift, as a share of a series' level, does not count.</param>
    /// <param name="scheduler">Scores the rehearsals.</param>
    public static bool AreOutscored(Change[] changes, double minimumChange, Scheduler scheduler)
    {
        if (changes is not [{ Signal: var any }, ..])
        {
            return false;
        }

        Change? Rehearsed(Change change, Range steps) =>
            Signal.Of(change.Facet.Numbers[..steps.End], steps.Start.Value, followsBaseline: true, minimumChange)
                is { } signal
                ? new Change(change.Facet, signal, change.Verdict)
                : null;
        double ScoreOf(Range steps)
        {
            Change?[] rehearsed = scheduler.Map(changes.Length, i => Rehearsed(changes[i], steps));
            return LeadingScore(PooledNoise.Apply([.. rehearsed.OfType<Change>()]));
        }

        Range[] stretches = Before(any.Start, any.Count);
        return stretches.Length > 0 && LeadingScore(changes) > stretches.Max(ScoreOf) + ScoreMargin;
    }

    private static double LeadingScore(Change[] changes) =>
        changes
            .Select(change => change.Departure.IsLargeEnough ? change.Departure.Score : 0)
            .OrderDescending()
            .Take(Leaders)
            .DefaultIfEmpty()
            .Average();
}
