namespace Cloud.Core.Models.Adaptive;

/// <summary>
/// For categories with no order: every cause has the same noise, but on its own ordering of the effects
/// (the uniform channel of Figueiredo and Oliveira, 2023). Only the first few places of each ordering are named.
/// </summary>
internal static class PermutedFamily
{
    /// <summary>A limit on work.</summary>
    private const int MostPlaces = 16;

    public static IEnumerable<Fit> Fits(
        Predictor cause,
        LabelPart effect,
        MultinomialCode code,
        CancellationToken cancellation
    )
    {
        if (effect.Positions is not null)
        {
            yield break;
        }

        int[] labels = Array.ConvertAll(cause.Rows, row => effect.Labels[row]);
        foreach (Basis steps in Segmentation.Partitions(cause, labels, effect.Count))
        {
            cancellation.ThrowIfCancellationRequested();
            ContingencyTable table = steps.Tabulate(labels, effect.Count);
            foreach (Fit fit in FitsOfPartition(steps, table, effect.Count, code))
            {
                yield return fit;
            }
        }
    }

    /// <summary>One fit for each number of named places.</summary>
    private static IEnumerable<Fit> FitsOfPartition(
        Basis steps,
        ContingencyTable table,
        int effectCount,
        MultinomialCode code
    )
    {
        int[][] countsByStep = [.. Enumerable.Range(0, steps.Size).Select(step => DescendingCounts(table, step))];
        int mostPlaces = Math.Min(MostPlaces, effectCount - 1);
        List<int> rowsAtPlace = [];
        double orderingBits = 0;
        for (int place = 0; place < mostPlaces; place++)
        {
            orderingBits += steps.Size * Math.Log2(effectCount - place);
            rowsAtPlace.Add(countsByStep.Sum(counts => counts.ElementAtOrDefault(place)));
            int named = place + 1;

            // The effects that have no named place are equally likely.
            int otherRows = code.Rows - rowsAtPlace.Sum();
            double otherBits = otherRows * Math.Log2(effectCount - named);
            double data = code.DataBits([.. rowsAtPlace, otherRows]) + otherBits;
            double function = steps.ExtraBits + orderingBits + IntegerCode.Bits(named);
            yield return new Fit("Permuted " + steps.Name, new Cost(data, code.Complexity(named + 1), function));
        }
    }

    private static int[] DescendingCounts(ContingencyTable table, int row) =>
        [.. table.Counts(row).ToArray().OrderDescending()];
}
