using System.Collections;
using System.Management.Automation;
using Cloud.Core.Reading;

namespace Cloud.PowerShell.Rows;

/// <summary>
/// Objects that each hold samples of a series. They are known by their shape, and become a long table.
/// </summary>
/// <param name="Header">The long table's names.</param>
/// <param name="Add">Adds the samples of one object.</param>
internal sealed record SampleRows(string[] Header, Action<PSObject, RawTable> Add)
{
    /// <summary>Null for ordinary rows.</summary>
    public static SampleRows? For(PSObject first, IReadOnlyList<string> wanted, ServerRemarks remarks) =>
        CounterRows.For(RowAccess.Names(first), wanted) ?? AzureMetricRows.For(first, remarks);

    /// <summary>The items of a property that holds a list or one object.</summary>
    public static IEnumerable<PSObject> Items(object? content)
    {
        IEnumerable items = content is IEnumerable list and not (string or IDictionary) ? list : new[] { content };
        return items.OfType<object>().Select(PSObject.AsPSObject);
    }
}
