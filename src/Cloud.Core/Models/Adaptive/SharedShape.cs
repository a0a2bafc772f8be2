namespace Cloud.Core.Models.Adaptive;

/// <summary>
/// One marginal distribution for both columns, up to units and sign: L(x and y pooled) - L(x) - L(y). Two effects of
/// one cause often have the same shape, and then it need be described only once.
/// </summary>
internal static class SharedShape
{
    /// <summary>Says that the shape is shared, and whether one column has it mirrored.</summary>
    private const double NameBits = 2;

    /// <summary>The second column's centre and scale.</summary>
    private const int OwnParameters = 2;

    /// <summary>Two levels have no shape, only a share.</summary>
    private const int LeastLevels = 3;

    /// <summary>The change in length; nothing where sharing does not pay.</summary>
    public static Cost Change(Marginal first, Marginal second)
    {
        if (first.Variable.IsText || second.Variable.IsText)
        {
            return default;
        }

        bool isMirrored =
            Correlation.Pearson(first.Standard.At(first.Variable.Ranks), second.Standard.At(second.Variable.Ranks)) < 0;
        Cost change = (first, second) switch
        {
            ({ Labels: null, Values: { } x }, { Labels: null, Values: { } y }) => OfValues(x, y, isMirrored),
            ({ Labels: { } x, Values: null }, { Labels: { } y, Values: null })
                when x.Count == y.Count && x.Count >= LeastLevels => Pooled(
                first.Variable.Counts,
                second.Variable.Counts,
                isMirrored
            )
                - x.Cost
                - y.Cost,
            _ => Cost.Infinite,
        };
        return Cost.Min(default, change + new Cost(0, 0, NameBits));
    }

    private static Cost Pooled(int[] first, int[] second, bool isMirrored)
    {
        int[] counts = [.. first.Select((count, level) => count + second[isMirrored ? ^(level + 1) : level])];
        return Marginal.LabelCost(counts, new MultinomialCode(counts.Sum()));
    }

    private static Cost OfValues(ValuePart x, ValuePart y, bool isMirrored)
    {
        int rows = x.Sorted.Length;
        (double[] first, double firstScale) = ByQuartiles(x.Sorted, sign: 1);
        (double[] second, double secondScale) = ByQuartiles(y.Sorted, isMirrored ? -1 : 1);
        var rescaling = new Cost(rows * Math.Log2(firstScale * secondScale), Cost.Parameters(OwnParameters, rows));
        return DensityCode.Of([.. first, .. second]) + rescaling - x.Cost - y.Cost;
    }

    private static (double[] Standard, double Scale) ByQuartiles(double[] sorted, int sign)
    {
        int quarter = sorted.Length / 4;
        double scale = sorted[^(quarter + 1)] - sorted[quarter];
        double median = (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
        return (Vectors.Map(sorted, new Standardising(median, sign * scale)), scale);
    }
}
