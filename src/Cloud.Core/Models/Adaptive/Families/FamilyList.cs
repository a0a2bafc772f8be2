namespace Cloud.Core.Models.Adaptive;

/// <summary>
/// Fits the measured values of an effect to its cause. The values come in the predictor's row order.
/// </summary>
internal delegate FamilyFits ValueFamily(Predictor cause, ValuePart effect);

/// <summary>Codes the labels of an effect given its cause.</summary>
internal delegate IEnumerable<Fit> LabelFamily(
    Predictor cause,
    LabelPart effect,
    MultinomialCode code,
    CancellationToken cancellation
);

/// <summary>The families that an arrow is the union of.</summary>
internal static class FamilyList
{
    /// <summary>What an arrow pays to name its family.</summary>
    public static Cost Choice => new(Data: 0, Complexity: 0, Function: 2);

    public static IReadOnlyList<ValueFamily> ForValues { get; } =
    [LocationScaleFamily.Fits, MonotoneFamily.Fits, StepFamily.Fits];

    public static IReadOnlyList<LabelFamily> ForLabels { get; } =
    [CyclicFamily.Fits, LogLinearFamily.Fits, PermutedFamily.Fits, DesignedFamily.Fits, TwoLevelTableFamily.Fits];
}
