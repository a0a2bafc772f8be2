namespace Cloud.Core.RootCauses;

/// <summary>Chooses the columns that the graph is searched among, which keeps the work linear in the columns.</summary>
internal static class Shortlist
{
    /// <summary>A column keeps so many near copies, so that hundreds of them cannot crowd out all else.</summary>
    private const int MostCopies = 2;

    /// <summary>In an order that their values decide.</summary>
    public static Change[] Of(Change[] changes, Change? target, CancellationToken cancellation)
    {
        Change[] ranked =
        [
            .. changes
                .OrderByDescending(change => change == target)
                .ThenByDescending(change => Math.Round(change.Departure.Score, 6))
                .ThenBy(change => Fingerprint(change.Signal.Values)),
        ];
        if (ranked.Length <= BlameGraph.MostSignals)
        {
            return ranked;
        }

        List<(Change Change, SignalShape Shape)> kept = [];
        foreach (Change change in ranked.TakeWhile(_ => kept.Count < BlameGraph.MostSignals))
        {
            cancellation.ThrowIfCancellationRequested();
            var shape = new SignalShape(change.Signal);
            if (kept.Where(other => shape.IsCopyOf(other.Shape)).Take(MostCopies + 1).Count() <= MostCopies)
            {
                kept.Add((change, shape));
            }
        }

        return [.. kept.Select(entry => entry.Change)];
    }

    [MethodImpl(Compile.HotLoop)]
    private static double Fingerprint(double[] values)
    {
        double sum = 0;
        for (int step = 0; step < values.Length; step++)
        {
            sum += double.IsNaN(values[step]) ? 0 : values[step] * Math.Sqrt(step + 2);
        }

        return sum;
    }
}
