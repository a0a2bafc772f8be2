namespace Cloud.Core.Estimates;

/// <summary>Writes sizes and ranges in a column's own units.</summary>
internal static class Quantities
{
    public const int Digits = 3;
    private const int MostDigits = 15;
    private const double SmallestPlain = 1e-4;
    private const double LargestPlain = 1e15;

    /// <summary>Such as "1,600 ms", or "12 percentage points" of a Boolean.</summary>
    public static string Amount(Column column, double size) =>
        column.Kind switch
        {
            ValueKind.Boolean => $"{Number(100 * size, Digits - 1)} percentage points",
            ValueKind.Date => $"{Number(size)} s",
            _ => WithUnit(Number(size), column.Unit),
        };

    /// <summary>Such as "from 14.8 to 87.7 ms".</summary>
    public static string Range(Column column, double from, double to)
    {
        if (column.Kind is ValueKind.Boolean or ValueKind.Date or ValueKind.Text)
        {
            return $"from {column.Label(from)} to {column.Label(to)}";
        }

        int digits = DigitsToTellApart(from, to);
        return $"from {Number(from, digits)} to {WithUnit(Number(to, digits), column.Unit)}";
    }

    /// <summary>That of a column's values and of their differences. Null for plain numbers.</summary>
    public static string? UnitOf(Column column) =>
        column.Unit != "" ? column.Unit
        : column.Kind is ValueKind.Date or ValueKind.Duration ? "s"
        : null;

    /// <summary>The unit in which a size reads best, and how many of it make one of the given unit.</summary>
    public static (string? Unit, double Factor) ReadableUnit(string? unit, double size) =>
        (unit, Math.Abs(size)) switch
        {
            ("s", > 0 and < 1e-6) => ("ns", 1e9),
            ("s", > 0 and < 1e-3) => ("us", 1e6),
            ("s", > 0 and < 1) => ("ms", 1e3),
            _ => (unit, 1),
        };

    /// <summary>A share as a percentage: two digits, or whole percent from 100% up.</summary>
    public static string Percent(double share) => Number(100 * share, Math.Abs(share) < 1 ? Digits - 1 : Digits) + "%";

    public static string WithUnit(string number, string? unit) =>
        unit is null or "" or "%" or ['/', ..] ? number + unit : $"{number} {unit}";

    /// <summary>So many significant digits, with an exponent only for the very large and the very small.</summary>
    public static string Number(double value, int digits = Digits)
    {
        CultureInfo culture = CultureInfo.InvariantCulture;

        // Adding zero turns -0 into 0.
        string brief = (value + 0.0).ToString($"G{digits}", culture);
        bool isPlain = Math.Abs(value) is >= SmallestPlain and < LargestPlain;
        return isPlain ? double.Parse(brief, culture).ToString("#,0.###################", culture) : brief;
    }

    /// <summary>Years, say, need more digits before they differ.</summary>
    public static int DigitsToTellApart(double from, double to)
    {
        double largest = Math.Max(Math.Abs(from), Math.Abs(to));
        double sharedDigits = from == to ? 0 : Math.Floor(Math.Log10(largest / Math.Abs(to - from)));
        return (int)Math.Clamp(Digits + sharedDigits, Digits, MostDigits);
    }
}
