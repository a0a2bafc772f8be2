using Cloud.Core.Codes;

namespace Cloud.Core.Models.Adaptive.Families;

/// <summary>
/// Any distribution of the effect for each level of the cause. In general that is the joint table under another name,
/// so it counts as an arrow only when the levels are exactly balanced: chance does not do that, but someone who sets them does.
/// </summary>
internal static class DesignedFamily
{
    private const int LeastLevels = 3;
    private const int LeastRepeats = 10;

    public static IEnumerable<Fit> Fits(
        Predictor cause,
        LabelPart effect,
        CountCode code,
        CancellationToken cancellation
    )
    {
        int repeats = code.Rows / cause.LabelCount;
        if (
            !cause.IsDiscrete
            || cause.LabelCount < LeastLevels
            || repeats < LeastRepeats
            || cause.Labels.Where((label, row) => label != row / repeats).Any()
        )
        {
            yield break;
        }

        cancellation.ThrowIfCancellationRequested();
        var table = ContingencyTable.Count(
            cause.Labels,
            cause.LabelCount,
            Array.ConvertAll(cause.Rows, row => effect.Labels[row]),
            effect.Count
        );
        double data = code.DataBits(table.Cells) - (code.Rows * Math.Log2(cause.LabelCount));
        yield return new Fit(
            "Designed",
            new Cost(data, cause.LabelCount * ParametricComplexity.Bits(effect.Count, repeats))
        );
    }
}
