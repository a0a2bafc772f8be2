namespace Cloud.Core.Inference.Screening;

/// <summary>
/// Looks for observed columns that explain a link away, in the manner of the PC algorithm (Spirtes, Glymour and Scheines, 2000).
/// Columns that lean towards being causes go first: otherwise a near copy of an effect would explain away its true cause.
/// </summary>
/// <param name="links">The pairs.</param>
/// <param name="pool">The columns that may be tried.</param>
internal sealed class Separation(LinkTable links, IReadOnlyList<int> pool)
{
    private const int MostCandidates = 8;
    private const int MostHeld = 4;

    /// <summary>A link is gone when it saves no more than chance might, or a sliver of what it did: no fit is exact.</summary>
    private const double ChanceBits = 3;
    private const double Sliver = 0.01;

    /// <summary>For each link, the columns that explain it away. Each round sees the last one's outcome only, so order cannot matter.</summary>
    public Dictionary<Link, int[]> Explain(Link[] dependent, Scheduler scheduler)
    {
        int[][] first = scheduler.Map(dependent.Length, i =>
            Search(dependent[i], Roots(Candidates(dependent[i], z => IsLikelyCause(z, dependent[i]))), _ => true)
        );
        HashSet<Link> gone = [.. dependent.Where((_, i) => first[i].Length > 0)];
        bool IsDirect(int z, int end) =>
            z != end && links[z, end] is { IsDependent: true } link && !gone.Contains(link);
        bool MayCause(int z, int end) => IsDirect(z, end) && !Leans(end, z);
        int[][] second = scheduler.Map(dependent.Length, i =>
        {
            // Two paths can cancel by coincidence. A true explanation still holds with the other known causes held fixed too.
            Link link = dependent[i];
            bool IsOtherCause(int z) =>
                z != link.X
                && z != link.Y
                && ((IsDirect(z, link.Y) && Leans(z, link.Y)) || (IsDirect(z, link.X) && Leans(z, link.X)));
            bool Holds(int[] held) =>
                pool.Where(z => !held.Contains(z) && IsOtherCause(z)).Take(MostHeld).ToArray() is var causes
                && (
                    causes.Length == 0
                    || !(links.Dependence(link.X, link.Y, [.. held, .. causes]) > 2 * Negligible(link))
                );
            return first[i].Length > 0
                ? first[i]
                : Search(link, Candidates(link, z => MayCause(z, link.X) || MayCause(z, link.Y)), Holds);
        });
        return dependent.Zip(second).ToDictionary();
    }

    private static double Saving(Link link) => link.Result.Strength * link.Result.RowCount;

    private bool Leans(int cause, int effect) => links[cause, effect]!.LeansFrom(cause);

    private bool IsLikelyCause(int z, Link link) =>
        (Leans(z, link.X) || Leans(z, link.Y)) && !Leans(link.X, z) && !Leans(link.Y, z);

    private List<int> Candidates(Link link, Func<int, bool> eligible) =>
        [
            .. pool.Where(z =>
                    z != link.X
                    && z != link.Y
                    && links[z, link.Y] is { IsDependent: true }
                    && links[z, link.X] is { IsDependent: true }
                    && eligible(z)
                )
                .OrderByDescending(z => Math.Min(Saving(links[z, link.X]!), Saving(links[z, link.Y]!))),
        ];

    /// <summary>The candidates that no other one leans towards.</summary>
    private List<int> Roots(List<int> candidates) =>
        candidates.FindAll(z => !candidates.Exists(other => other != z && links[other, z]?.LeansFrom(other) == true));

    /// <summary>Holds fixed whichever candidate weakens the link most, then another, until it is gone.</summary>
    private int[] Search(Link link, List<int> candidates, Func<int[], bool> holds)
    {
        candidates = [.. candidates.Take(MostCandidates)];
        List<int> held = [];
        while (held.Count < MostHeld)
        {
            var tried = candidates
                .Select(z => (Column: z, Left: links.Dependence(link.X, link.Y, [.. held, z])))
                .Where(trial => !double.IsNaN(trial.Left))
                .ToList();
            tried.RemoveAll(trial => IsGone(link, trial.Left) && held.Count == 0 && IsWeakerTwin(link, trial.Column));
            if (tried.Count == 0)
            {
                break;
            }

            (int best, double left) = tried.MinBy(trial => trial.Left);
            held.Add(best);
            if (IsGone(link, left) && holds([.. held]))
            {
                return [.. held.Order()];
            }

            // The least helpful third is not tried again.
            candidates =
            [
                .. tried
                    .OrderBy(trial => trial.Left)
                    .Select(trial => trial.Column)
                    .Where(z => z != best)
                    .Take(Math.Max(2, (2 * tried.Count / 3) - held.Count + 1)),
            ];
        }

        return [];
    }

    private static bool IsGone(Link link, double left) => left <= Negligible(link);

    private static double Negligible(Link link) => Math.Max(ChanceBits, Sliver * Saving(link));

    /// <summary>Two near copies explain each other away. Only the one with the stronger link may, or both links would be lost.</summary>
    private bool IsWeakerTwin(Link link, int z) =>
        new[] { (Kept: link.X, Twin: link.Y), (Kept: link.Y, Twin: link.X) }.Any(end =>
            links[end.Kept, z] is { } rival
            && (Math.Round(Saving(rival), 6), end.Twin).CompareTo((Math.Round(Saving(link), 6), z)) < 0
            && IsGone(rival, links.Dependence(end.Kept, z, [end.Twin]))
        );
}
