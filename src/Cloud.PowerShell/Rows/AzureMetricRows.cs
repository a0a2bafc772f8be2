using System.Collections;
using System.Management.Automation;
using Cloud.Core.Reading;

namespace Cloud.PowerShell.Rows;

/// <summary>
/// Get-AzMetric's objects. Each has the points of one metric under Data, and under Timeseries those for each value of
/// a dimension.
/// </summary>
internal static class AzureMetricRows
{
    private const string Name = "Name";
    private const string Data = "Data";
    private const string Timeseries = "Timeseries";
    private const string Value = "Value";
    private const string ResourceEnd = "/providers/Microsoft.Insights/metrics";
    private static readonly string[] OfPoint = ["TimeStamp", "Average", "Total", "Maximum", "Minimum", "Count"];

    public static SampleRows? For(PSObject row, ServerRemarks remarks)
    {
        string[] properties = RowAccess.Names(row);
        bool Has(string name) => properties.Contains(name, StringComparer.OrdinalIgnoreCase);
        bool HoldsList(string name) => Has(name) && RowAccess.Value(row, name) is IList and not byte[];
        bool isMetric = Has(Name) && (HoldsList(Timeseries) || (HoldsList(Data) && HasPoints(row)));
        return isMetric
            ? new SampleRows([Name, "Resource", .. OfPoint], (metric, cells) => Add(metric, cells, remarks))
            : null;
    }

    private static bool HasPoints(PSObject metric) =>
        SampleRows
            .Items(RowAccess.Value(metric, Data))
            .Take(1)
            .All(point => RowAccess.Value(point, OfPoint[0]) is not null);

    private static void Add(PSObject metric, RawTable cells, ServerRemarks remarks)
    {
        string? resource = (RowAccess.Value(metric, "Id") as string)?.Split(ResourceEnd)[0];
        PSObject[] series = [.. SampleRows.Items(RowAccess.Value(metric, Timeseries))];
        bool hasOwnPoints = series.Length <= 1 && RowAccess.Value(metric, Data) is not null;
        string? errorCode = RowAccess.Value(metric, "ErrorCode") as string;
        bool hasSeries = series.Length > 0 || SampleRows.Items(RowAccess.Value(metric, Data)).Any();
        remarks.Add(ServerRemarks.OfMetric(NameOf(metric), errorCode, hasSeries));
        remarks.Add(RowAccess.Value(metric, "ErrorMessage") as string);
        foreach (PSObject one in hasOwnPoints ? [metric] : series)
        {
            string name = NameOf(metric) + (series.Length > 1 ? Dimensions(one) : "");
            foreach (PSObject point in SampleRows.Items(RowAccess.Value(one, Data)))
            {
                cells.AddRow([name, resource, .. OfPoint.Select(property => RowAccess.Value(point, property))]);
            }
        }
    }

    /// <summary>A name is a text, or an object with one beside its translation.</summary>
    private static string NameOf(PSObject named) =>
        RowAccess.Value(named, Name) switch
        {
            string text => text,
            { } localisable => $"{RowAccess.Value(PSObject.AsPSObject(localisable), Value)}",
            null => "",
        };

    private static string Dimensions(PSObject series)
    {
        IEnumerable<string> pairs = SampleRows
            .Items(RowAccess.Value(series, "Metadatavalues"))
            .Select(dimension => $"{NameOf(dimension)}=\"{RowAccess.Value(dimension, Value)}\"");
        return $"{{{string.Join(',', pairs)}}}";
    }
}
