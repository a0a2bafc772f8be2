using System.Collections;
using System.Globalization;
using System.Management.Automation;
using Cloud.Core;
using Cloud.Core.Inference.Sketching;

namespace Cloud.PowerShell.Binding;

/// <summary>Hands results to PowerShell, and takes them back: live, or after a job, remoting, Export-Clixml or JSON.</summary>
internal static class Results
{
    /// <summary>A member set survives serialisation but is no property, so the chart stays out of CSV and JSON.</summary>
    private const string ChartSet = "PSCloudChart";
    private const string ChartData = "Data";

    public static PSObject Wrap(InferenceResult result, string? viewTypeName = null)
    {
        var item = new PSObject(result);
        if (result.Sketch is { } sketch)
        {
            item.Members.Add(new PSMemberSet(ChartSet, [new PSNoteProperty(ChartData, sketch.Serialise())]));
        }

        if (viewTypeName is not null)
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
        || ((string[])["Verdict", "BestModel", "Codelengths"]).All(name => RowAccess.Value(item, name) is not null);

    public static InferenceResult Read(PSObject item)
    {
        try
        {
            return item.BaseObject as InferenceResult ?? (IsResult(item) ? Rebuild(item) : throw new FormatException());
        }
        catch (Exception error)
            when (error is FormatException or InvalidCastException or ArgumentException or OverflowException)
        {
            throw new CloudException(
                CloudError.NotAResult,
                $"The input is not a whole result. Pipe in the output of Invoke-CloudInference or Find-CloudRelation; to store it, use Export-Clixml or ConvertTo-Json, not Export-Csv.",
                error
            );
        }
    }

    private static InferenceResult Rebuild(PSObject item) =>
        new()
        {
            X = Text(item, "X") ?? throw new FormatException(),
            Y = Text(item, "Y") ?? throw new FormatException(),
            Verdict = Name<Relation>(Text(item, "Verdict")),
            BestModel = Name<Relation>(Text(item, "BestModel")),
            Confidence = Number(item, "Confidence"),
            Delta = Number(item, "Delta") ?? 0,
            Strength = Number(item, "Strength") ?? 0,
            Lag = (int?)Number(item, "Lag"),
            Via = List(item, "Via", name => name.ToString()),
            Given = List(item, "Given", name => name.ToString()),
            Group = Text(item, "Group"),
            Plausible = List(item, "Plausible", model => Name<Relation>(model.ToString())),
            XType = Name<ColumnType>(Text(item, "XType")),
            YType = Name<ColumnType>(Text(item, "YType")),
            Method = Name<InferenceMethod>(Text(item, "Method")),
            RowCount = (int)(Number(item, "RowCount") ?? 0),
            DroppedRowCount = (int)(Number(item, "DroppedRowCount") ?? 0),
            Bootstrap = RowAccess.Value(item, "Bootstrap") is { } shares ? Shares(PSObject.AsPSObject(shares)) : null,
            Summary = Text(item, "Summary") ?? "",
            Warnings = List(item, "Warnings", warning => warning.ToString()),
            Codelengths = List(item, "Codelengths", Length),
            Sketch = Sketch.Parse((item.Members[ChartSet] as PSMemberSet)?.Properties[ChartData]?.Value?.ToString()),
        };

    private static Codelength Length(PSObject row) =>
        new()
        {
            Model = Name<Relation>(Text(row, "Model")),
            DataBits = Number(row, "DataBits") ?? throw new FormatException(),
            ComplexityBits = Number(row, "ComplexityBits") ?? 0,
            FunctionBits = Number(row, "FunctionBits") ?? 0,
            BinningBits = Number(row, "BinningBits") ?? 0,
            XBins = (int?)Number(row, "XBins"),
            YBins = (int?)Number(row, "YBins"),
            Family = Text(row, "Family") ?? "",
        };

    private static BootstrapShares Shares(PSObject shares) =>
        new()
        {
            XCausesY = Number(shares, "XCausesY") ?? 0,
            YCausesX = Number(shares, "YCausesX") ?? 0,
            Independent = Number(shares, "Independent") ?? 0,
            Confounded = Number(shares, "Confounded") ?? 0,
        };

    private static string? Text(PSObject item, string name) =>
        Convert.ToString(RowAccess.Value(item, name), CultureInfo.InvariantCulture) is { Length: > 0 } text
            ? text
            : null;

    private static double? Number(PSObject item, string name) =>
        RowAccess.Value(item, name) is { } value ? Convert.ToDouble(value, CultureInfo.InvariantCulture) : null;

    /// <summary>An enum arrives as its name or as its number.</summary>
    private static T Name<T>(string? text)
        where T : struct, Enum => Enum.Parse<T>(text ?? "");

    private static ValueList<T> List<T>(PSObject item, string name, Func<PSObject, T> read) =>
        new(RowAccess.Value(item, name) is { } value ? Each(PSObject.AsPSObject(value)).Select(read) : []);
}
