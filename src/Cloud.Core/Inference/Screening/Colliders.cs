namespace Cloud.Core.Inference.Screening;

/// <summary>
/// Two columns that are unrelated, but become related once a shared neighbour is held fixed, both point at that neighbour.
/// This settles directions that a pair alone cannot, such as linear Gaussian ones.
/// </summary>
internal static class Colliders
{
    private const int MostNeighbours = 16;
    private const double LeastBits = 5;

    /// <summary>The result of each direct link that colliders bear on.</summary>
    public static Dictionary<Link, InferenceResult> Orient(
        LinkTable links,
        Dictionary<Link, int[]> via,
        Scheduler scheduler
    )
    {
        var ends = via.Where(entry => entry.Value.Length == 0 && entry.Key.Orient is not null)
            .SelectMany(entry =>
                new[]
                {
                    (Middle: entry.Key.X, End: entry.Key.Y, Link: entry.Key),
                    (Middle: entry.Key.Y, End: entry.Key.X, Link: entry.Key),
                }
            )
            .GroupBy(
                end => end.Middle,
                (_, around) => around.OrderByDescending(end => end.Link.Result.Strength).Take(MostNeighbours).ToArray()
            );
        var triples = ends.SelectMany(around => around.SelectMany((a, i) => around[..i].Select(b => (A: a, B: b))))
            .ToArray();
        double[] savings = scheduler.Map(triples.Length, i =>
        {
            (int middle, int a, int b) = (triples[i].A.Middle, triples[i].A.End, triples[i].B.End);
            int[]? apart =
                links[a, b] is not { } across ? null
                : !across.IsDependent ? []
                : via.GetValueOrDefault(across) is { Length: > 0 } held ? held
                : null;
            return apart is null || apart.Contains(middle)
                ? 0
                : links.Dependence(a, b, [.. apart, middle]) - Math.Max(0, links.Dependence(a, b, apart));
        });

        var results = new Dictionary<Link, InferenceResult>();
        var votes = triples
            .Zip(savings)
            .Where(entry => entry.Second > LeastBits)
            .SelectMany(entry =>
                new[] { entry.First.A, entry.First.B }.Select(end =>
                    (end.Link, Arrow: end.Link.ArrowFrom(end.End), Bits: entry.Second)
                )
            );
        foreach (var group in votes.GroupBy(vote => vote.Link))
        {
            (Link link, Relation arrow, double bits) = group.MaxBy(vote => vote.Bits);
            bool disputed = group.Any(vote => vote.Arrow != arrow) || link.Result.Verdict == arrow.Mirror();
            if (disputed)
            {
                results[link] = link
                    .Result.Undecide()
                    .WithWarnings([
                        Wording.Line(
                            $"The evidence on the direction between '{link.Result.X}' and '{link.Result.Y}' conflicts, as it would if a hidden cause drove both."
                        ),
                    ]);
            }
            else if (link.Result.Verdict != arrow)
            {
                results[link] = link.Orient!(arrow, bits) with { Strength = link.Result.Strength };
            }
        }

        return results;
    }
}
