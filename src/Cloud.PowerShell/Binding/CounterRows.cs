using System.Collections;
using System.Management.Automation;
using Cloud.Core;
using Cloud.Core.Reading;

namespace Cloud.PowerShell.Binding;

/// <summary>Turns Get-Counter's sample sets, or single samples, into the rows of a long table.</summary>
internal static class CounterRows
{
    private const string CounterSamples = "CounterSamples";
    private const string Timestamp = "Timestamp";
    private const string Path = "Path";
    private const string CookedValue = "CookedValue";

    /// <summary>A single sample is an ordinary row when a property of it, other than its time, is wanted.</summary>
    public static bool Recognises(string[] properties, IReadOnlyList<string> wanted)
    {
        if (properties.Contains(CounterSamples))
        {
            return true;
        }

        bool isSample = properties.Contains(Path) && properties.Contains(CookedValue);
        bool wantsProperty = wanted.Any(name =>
            name != Timestamp && properties.Contains(name, StringComparer.OrdinalIgnoreCase)
        );
        return isSample && !wantsProperty;
    }

    public static RawTable NewTable() => new([Timestamp, Path, CookedValue]);

    public static void Add(PSObject set, RawTable cells)
    {
        object content = RowAccess.Value(set, CounterSamples) ?? set;
        IList samples = content as IList ?? new[] { content };
        foreach (PSObject sample in samples.OfType<object>().Select(PSObject.AsPSObject))
        {
            cells.Stores[0]!.AddValue(TimeOf(set, sample));
            cells.Stores[1]!.AddValue(RowAccess.Value(sample, Path));
            cells.Stores[2]!.AddValue(HasFailed(sample) ? null : RowAccess.Value(sample, CookedValue));
            cells.EndRow();
        }
    }

    private static object TimeOf(PSObject set, PSObject sample) =>
        RowAccess.Value(set, Timestamp)
        ?? RowAccess.Value(sample, Timestamp)
        ?? throw new CloudException(
            CloudError.ColumnNotFound,
            $"Counter samples need a 'Timestamp' to be joined on. Keep that property."
        );

    /// <summary>A status other than 0 or 1 marks a failed reading. It arrives as a uint, an int or a long.</summary>
    private static bool HasFailed(PSObject sample) => RowAccess.Value(sample, "Status") is > 1u or > 1 or < 0 or > 1L;
}
