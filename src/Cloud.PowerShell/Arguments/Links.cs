using System.Collections;
using System.Globalization;
using System.Management.Automation;
using Cloud.Core;
using Cloud.Core.Screens;
using Cloud.PowerShell.Rows;

namespace Cloud.PowerShell.Arguments;

/// <summary>
/// Reads links from any objects with a Cause and an Effect: CSV rows, hashtables, and results, live or serialised.
/// </summary>
internal static class Links
{
    private const string Cause = nameof(ColumnLink.Cause);
    private const string Effect = nameof(ColumnLink.Effect);
    private const string Advice = "Give objects such as @{ Cause = 'a'; Effect = 'b' }, CSV rows or earlier results.";

    /// <summary>The value of -KnownLink. A result that other columns explain is no link of its own.</summary>
    public static ColumnLink[] Known(object? argument) =>
        [.. Items(argument).Where(IsDirect).SelectMany(item => Read(item, Constraints.KnownOption))];

    /// <summary>The value of -ForbiddenLink.</summary>
    public static ColumnLink[] Forbidden(object? argument) =>
        [.. Items(argument).SelectMany(item => Read(item, Constraints.ForbiddenOption))];

    /// <summary>Lists may nest, as in: $results, @{ ... }.</summary>
    private static IEnumerable<PSObject> Items(object? argument) =>
        RowAccess.Unwrap(argument) switch
        {
            null => [],
            IEnumerable list and not (string or IDictionary) => list.Cast<object?>().SelectMany(Items),
            var item => [PSObject.AsPSObject(item)],
        };

    private static bool IsDirect(PSObject item) => Names(item, nameof(InferenceResult.Via)).Length == 0;

    /// <summary>A result without an arrow has both ends empty, and gives no link.</summary>
    private static IEnumerable<ColumnLink> Read(PSObject item, string option)
    {
        RequireBothEnds(item, option);
        string[] causes = Names(item, Cause);
        string[] effects = Names(item, Effect);
        if ((causes.Length == 0) != (effects.Length == 0))
        {
            string named = Wording.List(causes.Concat(effects));
            string missing = causes.Length == 0 ? Cause : Effect;
            throw new CloudException(
                CloudError.InvalidOption,
                $"{option} has a link with {named} at one end and an empty {missing}. Name a column, or '*' for all."
            );
        }

        return causes.SelectMany(cause => effects.Select(effect => new ColumnLink(cause, effect)));
    }

    private static void RequireBothEnds(PSObject item, string option)
    {
        Option.Require(item.BaseObject is not string, $"{option} cannot use the text '{item}'. {Advice}");
        string[] properties = RowAccess.Names(item);
        foreach (string end in (string[])[Cause, Effect])
        {
            Option.Require(
                properties.Contains(end, StringComparer.OrdinalIgnoreCase),
                $"{option} has an item with no {end}, only {Wording.List(properties)}. {Advice}"
            );
        }
    }

    /// <summary>A property holds one name, a list of them, or none.</summary>
    private static string[] Names(PSObject item, string property) =>
        [
            .. Items(RowAccess.Value(item, property))
                .Select(name => Convert.ToString(name.BaseObject, CultureInfo.InvariantCulture) ?? "")
                .Where(name => !string.IsNullOrWhiteSpace(name)),
        ];
}
