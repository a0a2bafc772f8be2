namespace Cloud.Core.Models.Adaptive;

/// <summary>
/// Any distribution of the effect for each level of the cause. In general that is the joint table under another name,
/// so it counts as an arrow only when the levels are exactly balanced: chance does not do that, but someone who sets
/// them does.
/// </summary>
internal static class DesignedFamily
{
    // A designed cause has at least so many levels, and repeats each so often. Chosen on the generated and the public
    // pairs.
    private const int LeastLevels = 3;
    private const int LeastRepeats = 10;

    public static IEnumerable<Fit> Fits(
        Predictor cause,
        LabelPart effect,
        MultinomialCode code,
        CancellationToken cancellation
    )
    {
        int repeats = code.Rows / cause.LabelCount;
        if (!IsDesigned(cause, repeats))
        {
            yield break;
        }

        cancellation.ThrowIfCancellationRequested();
        int[] labels = Array.ConvertAll(cause.Rows, row => effect.Labels[row]);
        var table = ContingencyTable.Count(cause.Labels, cause.LabelCount, labels, effect.Count);
        double causeBits = code.Rows * Math.Log2(cause.LabelCount);
        double data = code.DataBits(table.Cells) - causeBits;
        double complexity = cause.LabelCount * ParametricComplexity.Bits(effect.Count, repeats);
        yield return new Fit("Designed", new Cost(data, complexity));
    }

    private static bool IsDesigned(Predictor cause, int repeats)
    {
        if (!cause.IsDiscrete || cause.LabelCount < LeastLevels || repeats < LeastRepeats)
        {
            return false;
        }

        // The labels ascend, so balanced levels are runs of equal length.
        return Enumerable.Range(0, cause.Labels.Length).All(row => cause.Labels[row] == row / repeats);
    }
}
