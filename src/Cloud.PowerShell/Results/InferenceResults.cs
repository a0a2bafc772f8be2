using System.Collections;
using System.Management.Automation;
using Cloud.Core;
using Cloud.Core.Verdicts;
using Cloud.PowerShell.Rows;

namespace Cloud.PowerShell.Results;

/// <summary>Hands results to PowerShell, and takes them back, live or serialised.</summary>
internal static class InferenceResults
{
    private const string ChartProperty = "Data";
    private const string RouteData = "Route";
    private static readonly string[] IdentifyingProperties = ["Verdict", "BestModel", "Codelengths"];

    public static PSObject Wrap(InferenceResult result, params string[] viewTypeNames)
    {
        var item = new PSObject(result);
        if (NotesOf(result).ToArray() is [_, ..] notes)
        {
            ChartNotes.Attach(item, notes);
        }

        foreach (string viewTypeName in viewTypeNames)
        {
            item.TypeNames.Insert(0, viewTypeName);
        }

        return item;
    }

    /// <summary>The item itself, or the items of a collection that was passed whole.</summary>
    public static IEnumerable<PSObject> Each(PSObject input) =>
        input.BaseObject is IList list ? list.OfType<object>().Select(PSObject.AsPSObject) : [input];

    public static bool IsResult(PSObject item) =>
        item.BaseObject is InferenceResult
        || IdentifyingProperties.All(name => RowAccess.Value(item, name) is not null);

    public static InferenceResult Read(PSObject item) =>
        item.BaseObject as InferenceResult
        ?? Rebuilding(() => IsResult(item) ? Rebuild(item) : throw new FormatException());

    /// <summary>Turns whatever a damaged result throws into one error.</summary>
    public static T Rebuilding<T>(Func<T> rebuild)
    {
        try
        {
            return rebuild();
        }
        catch (Exception error)
            when (error is FormatException or InvalidCastException or ArgumentException or OverflowException)
        {
            const string advice =
                "Pipe in the output of Invoke-CloudInference, Find-CloudRelation, Find-CloudRootCause "
                + "or Measure-CloudEffect; to store it, use Export-Clixml or ConvertTo-Json, not Export-Csv.";
            throw new CloudException(CloudError.NotAResult, $"The input is not a whole result. {advice}", error);
        }
    }

    /// <summary>The chart that <see cref="Wrap"/> attached, if it has survived.</summary>
    public static ChartData? ChartOf(PSObject item) => ChartData.Parse(ChartNotes.Read(item, ChartProperty));

    private static InferenceResult Rebuild(PSObject item)
    {
        IReadOnlyList<RouteStep> route = RouteStep.Parse(ChartNotes.Read(item, RouteData));
        InferenceResult result = SerialisedResult.Rebuild(item) with { Route = route };

        // The shortest code says whether a group has one hidden cause or several.
        bool isWhole = result.HiddenGroup.Count == 0 || result.Codelengths.Count > 0;
        return isWhole ? result : throw new FormatException();
    }

    private static IEnumerable<PSNoteProperty> NotesOf(InferenceResult result)
    {
        if (result.Chart is { } chart)
        {
            yield return new LazyNote(ChartProperty, chart.Serialise);
        }

        if (result.Route.Count > 0)
        {
            yield return new LazyNote(RouteData, () => RouteStep.Serialise(result.Route));
        }
    }
}
