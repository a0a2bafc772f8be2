using Cloud.Core.Inference;
using Cloud.Core.Models.Graphs;

namespace Cloud.Core.Reporting;

/// <summary>What drives one group of columns, within one group of rows.</summary>
/// <param name="Pairs">The results that name it, in their order. They need not cover all its columns.</param>
internal sealed record HiddenCause(InferenceResult[] Pairs)
{
    private static readonly EqualityComparer<InferenceResult> SameCause = EqualityComparer<InferenceResult>.Create(
        (a, b) => a!.Group == b!.Group && a.HiddenGroup.SequenceEqual(b.HiddenGroup),
        result => HashCode.Combine(result.Group, result.HiddenGroup[0])
    );

    public InferenceResult Leading => Pairs[0];

    /// <summary>The group of rows.</summary>
    public string? Group => Leading.Group;

    public IReadOnlyList<string> Columns => Leading.HiddenGroup;

    public string Name => Leading.Codelengths[0].Family == HiddenFactors.Family ? "hidden causes" : "hidden cause";

    public string Summary => Summaries.OfGroup(Leading);

    public static HiddenCause[] In(IEnumerable<InferenceResult> results) =>
        [
            .. results
                .Where(Findings.IsInHiddenGroup)
                .GroupBy(result => result, SameCause)
                .Select(pairs => new HiddenCause([.. pairs])),
        ];

    /// <summary>Whether a link is no more than this cause at work.</summary>
    public bool Explains(RouteStep step) =>
        step.Verdict == Relation.Confounded && Columns.Contains(step.X) && Columns.Contains(step.Y);
}
