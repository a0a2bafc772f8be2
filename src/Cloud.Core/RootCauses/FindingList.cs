namespace Cloud.Core.RootCauses;

/// <summary>Turns a ranking of columns into a few results.</summary>
internal static class FindingList
{
    /// <summary>As many as can be read at a glance.</summary>
    public const int MostShown = 8;

    /// <summary>A suspect that did not clearly change is shown only with this chance.</summary>
    private const double LeastChance = 0.05;

    /// <summary>
    /// Within a component, near copies and other statistics of one quantity are one finding. If that leaves too many,
    /// each component is one. The target always stands for itself.
    /// </summary>
    /// <param name="ranked">The likeliest root first.</param>
    /// <param name="target">Null if there is none.</param>
    /// <param name="all">Also those that did not clearly change.</param>
    public static Finding[] Of(RankedSuspect[] ranked, Suspect? target, bool all)
    {
        RankedSuspect[] shown = Array.FindAll(ranked, entry =>
            all || entry.Suspect.HasChanged || entry.Chance >= LeastChance || ReferenceEquals(entry, ranked[0])
        );
        var shapes = shown.ToDictionary(
            entry => entry.Suspect.Node,
            entry => new SignalShape(entry.Suspect.Change.Signal)
        );
        var quantities = shown.ToDictionary(
            entry => entry.Suspect.Node,
            entry => Components.Quantity(entry.Suspect.Change.Facet.Series)
        );

        // Any two switches that flip together look alike, so only columns that varied before can be copies.
        bool AreAlike(Suspect a, Suspect b) =>
            IsSameQuantity(a, b) || (!shapes[a.Node].WasConstant && shapes[a.Node].IsCopyOf(shapes[b.Node]));
        bool IsSameQuantity(Suspect a, Suspect b) => quantities[a.Node] == quantities[b.Node];

        Dictionary<string, double> chances = ComponentChances(ranked);
        Finding[] FoldedBy(Func<Finding, Suspect, bool> standsFor) =>
            Folded(Array.ConvertAll(shown, entry => new Finding(entry, chances)), target, standsFor, IsSameQuantity);

        Finding[] findings = FoldedBy((first, next) => AreAlike(first.Representative.Suspect, next));
        return findings.Length <= MostShown || all
            ? findings
            : FoldedBy((first, next) => first.Component is not null || AreAlike(first.Representative.Suspect, next));
    }

    /// <summary>The first few. The target is among them, however far down it is.</summary>
    public static Finding[] Leading(Finding[] findings, Suspect? target)
    {
        bool IsTarget(Finding finding) => finding.Representative.Suspect == target;
        int others = findings.Skip(MostShown).Any(IsTarget) ? MostShown - 1 : MostShown;
        return [.. findings.Where((finding, place) => place < others || IsTarget(finding))];
    }

    private static Dictionary<string, double> ComponentChances(RankedSuspect[] ranked)
    {
        Dictionary<string, double> chances = [];
        foreach (RankedSuspect entry in ranked)
        {
            if (Components.Of(entry.Suspect.Change.Facet.Series) is { } component)
            {
                chances[component] = chances.GetValueOrDefault(component) + entry.Chance;
            }
        }

        return chances;
    }

    private static Finding[] Folded(
        Finding[] ranked,
        Suspect? target,
        Func<Finding, Suspect, bool> standsFor,
        Func<Suspect, Suspect, bool> isSameQuantity
    )
    {
        Finding? ofTarget = Array.Find(ranked, finding => finding.Representative.Suspect == target);
        List<Finding> findings = [];
        foreach (Finding next in ranked.Where(finding => finding != ofTarget))
        {
            Suspect suspect = next.Representative.Suspect;

            // Another statistic of the target is not its cause.
            bool isTarget =
                ofTarget is not null && ofTarget.Component == next.Component && isSameQuantity(target!, suspect);
            Finding? owner = isTarget
                ? ofTarget
                : findings.Find(first => first.Component == next.Component && standsFor(first, suspect));
            if (owner is null)
            {
                findings.Add(next);
            }
            else
            {
                owner.Similar.Add(next.Representative);
            }
        }

        IEnumerable<Finding> all = findings.Append(ofTarget).OfType<Finding>();
        return
        [
            .. all.OrderByDescending(finding => finding.ComponentScore)
                .ThenByDescending(finding => finding.Representative.Score),
        ];
    }
}
