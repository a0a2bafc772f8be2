namespace Cloud.Core.RootCauses;

/// <summary>What is said of an analysis as a whole.</summary>
internal sealed class IncidentRemarks(Investigation found, IncidentLog log, RootCauseOptions options)
{
    /// <summary>A shorter baseline has seen too little of what is usual.</summary>
    private const int AmpleBaseline = 30;

    /// <summary>Of many endpoints that are gone, a few show what happened.</summary>
    private const int MostMissing = 3;

    private string Onset => log.Grid.Clock.Label(log.Grid.Times.Values[log.GivenStart ?? found.Start]);

    /// <param name="hasChanged">Whether anything clearly did.</param>
    /// <param name="likeliest">The suspects, if they are not given as results.</param>
    public IEnumerable<string> Doubts(bool hasChanged, RankedSuspect[] likeliest)
    {
        foreach (string warning in found.Coverage.Warnings.Concat(found.MissingRows.Take(MostMissing)))
        {
            yield return warning;
        }

        if (found.Periods.IsCutShort && (hasChanged || !found.WasOnsetSearched))
        {
            yield return Wording.Line($"Only the first {Periods.MostSteps:N0} rows from {Onset} on were used.");
        }

        if (!hasChanged)
        {
            yield return NothingChanged() + Hint(likeliest);
            if (found.Periods is { Start: < AmpleBaseline } periods && !found.WasOnsetSearched)
            {
                yield return Wording.Line($"The baseline has only {periods.Start} rows, so a change can be missed.");
            }

            yield break;
        }

        // It changes no verdict, but these results print dates.
        if (options.Time.ScaleDoubt is { } doubt)
        {
            yield return doubt;
        }

        if (found.WasOnsetSearched)
        {
            yield return Wording.Line($"The incident was taken to start at {Onset}. If it did not, pass -Since.");
        }

        if (options.Target is { } target && !found.HasTargetChanged)
        {
            string minimum = options.MinimumChange > 0 ? " by -MinimumChange" : "";
            yield return Wording.Line(
                $"'{target.Name}' did not clearly change{minimum}, so what did may have nothing to do with it."
            );
        }

        if (found.HasRecentBaseline)
        {
            yield return Wording.Line(
                $"The target moved as much earlier in the log, so the baseline is its last {found.Periods.Start:N0} steps."
            );
        }

        if (found.Periods.Start < AmpleBaseline)
        {
            yield return Wording.Line(
                $"The baseline has only {found.Periods.Start} rows, so harmless moves can look new."
            );
        }
    }

    /// <param name="ranking">Of the suspects that were found.</param>
    /// <param name="first">The suspect that it puts first.</param>
    /// <param name="unshown">The findings beyond the first few.</param>
    public IEnumerable<string> OfRanking(SuspectRanking ranking, Suspect? first, int unshown)
    {
        if (
            found.Suspects.MaxBy(suspect => suspect.OwnSurprise) is { HasChanged: true } loudest
            && loudest != first
            && ranking.BystanderShare(loudest) > 0
        )
        {
            yield return Wording.Line(
                $"'{loudest.Name}' changed most, but ranks lower since no link to the target shows. "
            ) + "The baseline cannot show a link that is weak within its range; if there is one, pass -KnownLink.";
        }

        if (unshown > 0)
        {
            yield return $"-All gives {Wording.Count(unshown, "further result")}.";
        }
    }

    public IEnumerable<string> Notes() =>
        [
            Wording.Line($"Compared {Wording.Count(found.End - found.Start, "row")} from {Onset} on ")
                + Wording.Line($"with a baseline of {found.Periods.Start:N0}, ")
                + Wording.Line($"in {Wording.Count(found.ComparedCount, "column")} that vary."),
        ];

    private static string Hint(RankedSuspect[] ranked)
    {
        const int MostNamed = 3;
        string[] names = [.. ranked.Take(MostNamed).Select(entry => entry.Suspect.Name)];
        return names.Length == 0
            ? ""
            : Wording.Line($" -All ranks the columns all the same, starting with {Wording.List(names)}.");
    }

    private string NothingChanged()
    {
        if (found.WasOnsetSearched)
        {
            return "Nothing changed clearly enough to mark an onset. If you know when the trouble began, pass -Since.";
        }

        if (found.ChangedCount > 0)
        {
            return Wording.Line($"Nothing changed from {Onset} on beyond what is usual in this log, ")
                + Wording.Line($"though Compare-CloudRun finds a change in {found.ChangedCount:N0} of its series.");
        }

        string baseline = options.Baseline is null ? "the rows before it" : "the baseline";
        string minimum = options.MinimumChange > 0 ? ", and by -MinimumChange" : "";
        return Wording.Line($"Nothing changed from {Onset} on by more than {baseline} can account for{minimum}.");
    }
}
