using System.Collections;
using System.Data;
using System.Globalization;
using System.Management.Automation;

namespace Cloud.PowerShell.Rows;

/// <summary>
/// Reads names and values from a row of any kind: a PSCustomObject, a dictionary, a DataRow or a .NET object.
/// </summary>
internal static class RowAccess
{
    public static object? Unwrap(object? value) =>
        value is PSObject { BaseObject: not PSCustomObject } wrapped ? wrapped.BaseObject : value;

    public static bool IsNumber(object? value) =>
        value is sbyte or byte or short or ushort or int or uint or long or ulong or float or double or decimal;

    public static string[] Names(PSObject row) =>
        row.BaseObject switch
        {
            // A hashtable's own order changes from one process to the next.
            Hashtable table => [.. table.Keys.Cast<object>().Select(Key).Order(StringComparer.Ordinal)],
            IDictionary dictionary => [.. dictionary.Keys.Cast<object>().Select(Key)],
            DataRow data => [.. data.Table.Columns.Cast<DataColumn>().Select(column => column.ColumnName)],
            _ => [.. row.Properties.Where(property => property.IsGettable).Select(property => property.Name)],
        };

    /// <summary>Null when the row lacks the value, or its getter fails.</summary>
    public static object? Value(PSObject row, string name)
    {
        if (row.BaseObject is IDictionary dictionary)
        {
            return Unwrap(dictionary.Contains(name) ? dictionary[name] : ValueIgnoringCase(dictionary, name));
        }

        try
        {
            return Unwrap(row.Properties[name]?.Value);
        }
        catch (GetValueException)
        {
            return null;
        }
    }

    /// <summary>A plain value that the row holds. A getter or an object gives null, so no user code runs.</summary>
    public static object? StoredValue(PSObject row, string name) =>
        StoredObject(row, name) is (string or ValueType) and var value ? value : null;

    /// <summary>Anything that the row holds. A getter gives null.</summary>
    public static object? StoredObject(PSObject row, string name) =>
        row.BaseObject switch
        {
            IDictionary or DataRow => Value(row, name),
            _ => Unwrap((row.Properties[name] as PSNoteProperty)?.Value),
        };

    private static string Key(object key) => Convert.ToString(key, CultureInfo.InvariantCulture) ?? "";

    private static object? ValueIgnoringCase(IDictionary dictionary, string name)
    {
        IEnumerable<object> keys = dictionary.Keys.Cast<object>();
        object? found = keys.FirstOrDefault(key => Key(key).Equals(name, StringComparison.OrdinalIgnoreCase));
        return found is null ? null : dictionary[found];
    }
}
