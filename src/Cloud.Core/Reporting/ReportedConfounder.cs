using Cloud.Core.Verdicts;

namespace Cloud.Core.Reporting;

/// <summary>What drives one group of columns, within one group of rows.</summary>
/// <param name="Group">The group of rows.</param>
/// <param name="Driven">The columns.</param>
/// <param name="Pairs">The results among those columns. There are none if it only lies on a route to a target.</param>
internal sealed record ReportedConfounder(string? Group, DrivenGroup Driven, InferenceResult[] Pairs)
{
    public IReadOnlyList<string> Columns => Driven.Columns;

    public string Name => Driven.HasSeveralCauses ? "hidden causes" : "hidden cause";

    public string Summary => Summaries.OfGroup(Driven);

    public static ReportedConfounder[] In(IEnumerable<InferenceResult> results) =>
        [
            .. from result in results
            from driven in DrivenGroup.Behind(result)
            group result by (result.Group, Driven: driven) into mentions
            let pairs = mentions.Where(Findings.IsInHiddenGroup).ToArray()
            select new ReportedConfounder(mentions.Key.Group, mentions.Key.Driven, pairs),
        ];

    /// <summary>Whether a link is no more than this cause at work.</summary>
    public bool Explains(RouteStep step) =>
        step.Verdict == Relation.Confounded && Columns.Contains(step.X) && Columns.Contains(step.Y);
}
