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
    public Dictionary<Link, int[]> Explain(Link[] dependent, Work work)
    {
        int[][] first = work.Map(dependent.Length, i => Search(dependent[i], z => IsLikelyCause(z, dependent[i])));
        HashSet<Link> gone = new(dependent.Where((_, i) => first[i].Length > 0), ReferenceEqualityComparer.Instance);
        bool MayCause(int z, int effect) => !gone.Contains(links[z, effect]!) && !Leans(effect, z);
        int[][] second = work.Map(dependent.Length, i => first[i].Length > 0 ? first[i] : Search(dependent[i], z => MayCause(z, dependent[i].X) || MayCause(z, dependent[i].Y)));
        return dependent.Zip(second).ToDictionary<(Link, int[]), Link, int[]>(entry => entry.Item1, entry => entry.Item2, ReferenceEqualityComparer.Instance);
    }

    private static double Saving(Link link) => link.Result.Strength * link.Result.RowCount;

    private bool Leans(int cause, int effect) => links[cause, effect]!.LeansFrom(cause);

    private bool IsLikelyCause(int z, Link link) => (Leans(z, link.X) || Leans(z, link.Y)) && !Leans(link.X, z) && !Leans(link.Y, z);

    /// <summary>Holds fixed whichever candidate weakens the link most, then another, until it is gone.</summary>
    private int[] Search(Link link, Func<int, bool> eligible)
    {
        List<int> candidates = [.. pool
            .Where(z => z != link.X && z != link.Y && links[z, link.Y] is { IsDependent: true } && links[z, link.X] is { IsDependent: true } && eligible(z))
            .OrderByDescending(z => Math.Min(Saving(links[z, link.X]!), Saving(links[z, link.Y]!))).Take(MostCandidates)];
        List<int> held = [];
        while (held.Count < MostHeld)
        {
            var tried = candidates.Select(z => (Column: z, Left: links.Dependence(link.X, link.Y, [.. held, z]))).Where(trial => !double.IsNaN(trial.Left)).ToList();
            tried.RemoveAll(trial => IsGone(link, trial.Left) && held.Count == 0 && IsWeakerTwin(link, trial.Column));
            if (tried.Count == 0)
            {
                break;
            }

            (int best, double left) = tried.MinBy(trial => trial.Left);
            held.Add(best);
            if (IsGone(link, left))
            {
                return [.. held.Order()];
            }

            // The least helpful third is not tried again.
            candidates = [.. tried.OrderBy(trial => trial.Left).Select(trial => trial.Column).Where(z => z != best).Take(Math.Max(2, (2 * tried.Count / 3) - held.Count + 1))];
        }

        return [];
    }

    private static bool IsGone(Link link, double left) => left <= Math.Max(ChanceBits, Sliver * Saving(link));

    /// <summary>Two near copies explain each other away. Only the one with the stronger link may, or both links would be lost.</summary>
    private bool IsWeakerTwin(Link link, int z) => new[] { (Kept: link.X, Twin: link.Y), (Kept: link.Y, Twin: link.X) }.Any(end =>
        links[end.Kept, z] is { } rival && (Math.Round(Saving(rival), 6), end.Twin).CompareTo((Math.Round(Saving(link), 6), z)) < 0 && IsGone(rival, links.Dependence(end.Kept, z, [end.Twin])));
}
