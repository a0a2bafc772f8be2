using System.Collections;
using System.Globalization;
using System.Management.Automation;
using Cloud.Core;
using Cloud.PowerShell.Rows;

namespace Cloud.PowerShell.Trials;

/// <summary>Finds the numbers that -Y names in what a block returned.</summary>
internal static class TrialOutcomes
{
    /// <summary>Other output, such as a line that a program printed, is passed over.</summary>
    /// <exception cref="FormatException">Not exactly one finite number has the name.</exception>
    public static double Read(IEnumerable<PSObject?> output, string name)
    {
        object?[] found = [.. output.OfType<PSObject>().SelectMany(item => ValuesIn(item, name))];
        double number = found is [var only] ? NumberIn(only) : double.NaN;
        return double.IsFinite(number) ? number : throw new FormatException($"The block {Problem(found, name)}.");
    }

    private static string Problem(object?[] found, string name) =>
        found switch
        {
            [] => $"returned no object or hashtable with '{name}', such as @{{ {name} = 1 }}",
            [null] => $"returned $null for '{name}'",
            [var value] =>
                $"returned '{Wording.Clip(Wording.Line($"{value}"))}' for '{name}', which is no finite number",
            _ => Wording.Line($"returned {found.Length:N0} objects with '{name}', where one is needed"),
        };

    private static IEnumerable<object?> ValuesIn(PSObject item, string name) =>
        item.BaseObject switch
        {
            IDictionary table => table
                .Keys.Cast<object>()
                .Where(key => name.Equals(key.ToString(), StringComparison.OrdinalIgnoreCase))
                .Select(key => table[key]),

            // A line of text has a Length too.
            string => [],
            _ => item.Properties[name] is { } property ? [property.Value] : [],
        };

    private static double NumberIn(object? value) =>
        RowAccess.Unwrap(value) switch
        {
            TimeSpan duration => duration.TotalSeconds,
            string text
                when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) =>
                number,
            var plain when RowAccess.IsNumber(plain) => Convert.ToDouble(plain, CultureInfo.InvariantCulture),
            _ => double.NaN,
        };
}
