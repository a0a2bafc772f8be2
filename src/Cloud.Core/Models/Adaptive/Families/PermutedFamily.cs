using Cloud.Core.Codes;

namespace Cloud.Core.Models.Adaptive.Families;

/// <summary>
/// For categories with no order: every cause has the same noise, but on its own ordering of the effects
/// (the uniform channel of Figueiredo and Oliveira, 2023). Only the first few places of each ordering are named.
/// </summary>
internal static class PermutedFamily
{
    private const int MostPlaces = 16;

    public static IEnumerable<Fit> Fits(
        Predictor cause,
        LabelPart effect,
        CountCode code,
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
            int[][] rows =
            [
                .. Enumerable
                    .Range(0, steps.Size)
                    .Select(row => table.Counts(row).ToArray().OrderDescending().ToArray()),
            ];
            List<int> places = [];
            double orderings = 0;
            while (places.Count < Math.Min(MostPlaces, effect.Count - 1))
            {
                orderings += steps.Size * Math.Log2(effect.Count - places.Count);
                places.Add(rows.Sum(row => row.ElementAtOrDefault(places.Count)));

                // The effects that have no named place are equally likely.
                int rest = code.Rows - places.Sum();
                double data = code.DataBits([.. places, rest]) + (rest * Math.Log2(effect.Count - places.Count));
                yield return new Fit(
                    "Permuted " + steps.Name,
                    new Cost(
                        data,
                        code.Complexity(places.Count + 1),
                        steps.ExtraBits + orderings + IntegerCode.Bits(places.Count)
                    )
                );
            }
        }
    }
}
