using System.Management.Automation;
using Cloud.Core;
using Cloud.Core.Verdicts;
using Cloud.PowerShell.Rows;
using static Cloud.PowerShell.Results.StoredProperties;

namespace Cloud.PowerShell.Results;

/// <summary>Hands the suspects of an incident to PowerShell, and takes them back, live or serialised.</summary>
internal static class RootCauseResults
{
    private const string ChartProperty = "Incident";
    private static readonly string[] IdentifyingProperties = ["Rank", "Column", "Bits", "Summary"];

    public static PSObject Wrap(RootCauseResult result)
    {
        var item = new PSObject(result);
        if (result.Chart is { } chart)
        {
            ChartNotes.Attach(item, [new LazyNote(ChartProperty, chart.Serialise)]);
        }

        return item;
    }

    /// <summary>A gate's failure as a suspect, to which PowerShell adds what only the measurement has.</summary>
    public static RootCauseResult WithMeasurement((RootCauseResult Suspect, ComparisonResult Failure) pair)
    {
        PSMemberInfoCollection<PSPropertyInfo> own = new PSObject(pair.Suspect).Properties;
        foreach (PSPropertyInfo property in new PSObject(pair.Failure).Properties.Where(one => own[one.Name] is null))
        {
            own.Add(new PSNoteProperty(property.Name, property.Value));
        }

        return pair.Suspect;
    }

    public static bool IsResult(PSObject item) =>
        IdentifyingProperties.All(name => RowAccess.Value(item, name) is not null);

    public static RootCauseResult Read(PSObject item) =>
        item.BaseObject as RootCauseResult ?? InferenceResults.Rebuilding(() => Rebuild(item));

    /// <summary>In CSV each list is one text, and its items cannot be told apart again.</summary>
    private static RootCauseResult Rebuild(PSObject item) =>
        new()
        {
            Rank = (int)Number(item, "Rank")!,
            Column = Text(item, "Column") ?? throw new FormatException(),
            Group = Text(item, "Group"),
            Component = Text(item, "Component") ?? Text(item, "Column")!,
            SimilarColumns = Texts(item, "SimilarColumns"),
            Confidence = Number(item, "Confidence"),
            End = RowAccess.Value(item, "End"),
            Bits = Number(item, "Bits") ?? 0,
            Before = RowAccess.Value(item, "Before"),
            After = RowAccess.Value(item, "After"),
            Onset = RowAccess.Value(item, "Onset"),
            Via = Texts(item, "Via"),
            ReachesTarget = RowAccess.Value(item, "ReachesTarget") as bool? ?? throw new FormatException(),
            Follows = Texts(item, "Follows"),
            Target = Text(item, "Target"),
            Since = RowAccess.Value(item, "Since"),
            Summary = Text(item, "Summary") ?? "",
            Warnings = Texts(item, "Warnings"),
            Chart = IncidentChartData.Parse(ChartNotes.Read(item, ChartProperty)),
        };
}
