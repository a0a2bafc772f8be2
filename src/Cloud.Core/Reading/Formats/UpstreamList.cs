using System.Text.RegularExpressions;

namespace Cloud.Core.Reading;

/// <summary>
/// An $upstream_ variable of nginx has a value for each server that was tried. Commas part the servers of one group,
/// and colons the groups of an internal redirect: "3.000, 0.012 : 0.004".
/// </summary>
internal static partial class UpstreamList
{
    private const string NoValue = "-";
    private static readonly string[] Separators = [", ", " :"];

    public static bool IsList(string field) => Separators.Any(mark => field.Contains(mark, StringComparison.Ordinal));

    /// <summary>
    /// Times add up. Of whole numbers, such as statuses, the last is that of the server which answered. Other text
    /// stays.
    /// </summary>
    public static string AsOneValue(string field)
    {
        string[] items =
        [
            .. field
                .Split(Separators, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                .Where(item => item != NoValue),
        ];
        if (items.Length == 0)
        {
            return NoValue;
        }

        if (items.All(Seconds().IsMatch))
        {
            decimal total = items.Sum(item => decimal.Parse(item, CultureInfo.InvariantCulture));
            return total.ToString(CultureInfo.InvariantCulture);
        }

        return items.All(item => item.All(char.IsAsciiDigit)) ? items[^1] : field;
    }

    /// <summary>nginx writes times to the millisecond.</summary>
    [GeneratedRegex(@"^[0-9]{1,9}\.[0-9]{3}\z")]
    private static partial Regex Seconds();
}
