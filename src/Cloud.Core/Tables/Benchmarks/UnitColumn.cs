using System.Text.RegularExpressions;
using Cloud.Core.Reading;

namespace Cloud.Core.Tables;

/// <summary>Gives the units in a column named Unit to the values that they describe.</summary>
internal static partial class UnitColumn
{
    private const string ErrorName = "Error";

    /// <summary>Null if the table has no column of units, or no values for it.</summary>
    public static Column[]? Apply(Column[] columns, ReadLog log)
    {
        int place = Array.FindIndex(columns, HoldsUnits);
        if (place < 0 || Described(columns, place) is not { } value)
        {
            return null;
        }

        Column units = columns[place];
        string[] symbols = [.. Enumerable.Range(0, units.Count).Select(row => units.Label(units.Values[row]))];
        string[] targets = SmallestOfEachDimension(symbols.Where((_, row) => IsStated(units, value, row)));
        Column? error = Array.Find(columns, column => IsErrorOf(value, column));
        bool isErrorNameFree = !columns.Any(column => column.Name == ErrorName);
        IEnumerable<Column> Applied(Column column)
        {
            bool isError = ReferenceEquals(column, error);
            string name = isError && isErrorNameFree ? ErrorName : column.Name;
            bool isDescribed = isError || ReferenceEquals(column, value) || IsStatistic(column);
            return isDescribed ? Split(column with { Name = name }, symbols, targets) : [column];
        }

        log.Note($"Column '{units.Name}' gives the unit of '{value.Name}', which is now in {Wording.List(targets)}.");
        return [.. columns.Where((_, i) => i != place).SelectMany(Applied)];
    }

    /// <summary>A unit may also be a ward, a department or a machine, with labels such as ICU, or A and B.</summary>
    private static bool HoldsUnits(Column column) =>
        column.Kind == ValueKind.Text
        && UnitName().IsMatch(column.Name)
        && (column.Labels is ["B"] or ["s"] or ["%"] || column.Labels.Any(IsPlainlyUnit));

    private static bool IsPlainlyUnit(string label) =>
        label.Split('/').Any(part => part.Length > 1 && Unit.Find(part) is not null)
        || label.EndsWith("/op", StringComparison.Ordinal)
        || label.EndsWith("/s", StringComparison.Ordinal);

    /// <summary>
    /// The column with a usual name for a value, or else the nearest one: on the left, if there is any.
    /// </summary>
    private static Column? Described(Column[] columns, int place)
    {
        Column[] candidates =
        [
            .. columns[..place]
                .AsEnumerable()
                .Reverse()
                .Concat(columns[place..])
                .Where(column => IsBareNumbers(column) && !CounterOrErrorName().IsMatch(column.Name)),
        ];
        return Array.Find(candidates, column => ValueName().IsMatch(column.Name)) ?? candidates.FirstOrDefault();
    }

    private static bool IsBareNumbers(Column column) =>
        column is { Kind: ValueKind.Number, Unit: "" } || column is { Kind: ValueKind.Text, Labels: [], Problem: null };

    private static bool IsErrorOf(Column value, Column column) =>
        IsBareNumbers(column)
        && ErrorOfName().Match(column.Name) is { Success: true } match
        && (
            match.Groups["of"].Length == 0
            || match.Groups["of"].Value.Equals(value.Name, StringComparison.OrdinalIgnoreCase)
        );

    private static bool IsStatistic(Column column) => IsBareNumbers(column) && StatisticName().IsMatch(column.Name);

    private static bool IsStated(Column units, Column value, int row) =>
        !double.IsNaN(units.Values[row]) || !double.IsNaN(value.Values[row]);

    /// <summary>The smallest, as for cells that carry their own units.</summary>
    private static string[] SmallestOfEachDimension(IEnumerable<string> symbols) =>
        [
            .. symbols
                .Distinct()
                .Order(StringComparer.Ordinal)
                .GroupBy(UnitConversion.DimensionOf)
                .OrderBy(alike => alike.Key, StringComparer.Ordinal)
                .Select(alike => alike.MinBy(symbol => UnitConversion.Factor(symbol, alike.First()))!),
        ];

    /// <summary>Several columns go by their dimensions, which stay the same when a file has other units.</summary>
    private static IEnumerable<Column> Split(Column column, string[] symbols, string[] targets)
    {
        foreach (string target in targets)
        {
            var factors = symbols.Distinct().ToDictionary(unit => unit, unit => UnitConversion.Factor(unit, target));
            yield return column with
            {
                Name = targets.Length == 1 ? column.Name : $"{UnitConversion.DimensionOf(target)} {column.Name}".Trim(),
                Kind = ValueKind.Number,
                Unit = target,
                Values = [.. column.Values.Select((value, row) => value * factors[symbols[row]] ?? double.NaN)],
            };
        }
    }

    [GeneratedRegex(@"^units?\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex UnitName();

    [GeneratedRegex(
        @"^(score|value|result|mean|average|avg)\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex ValueName();

    [GeneratedRegex(
        @"^(mean|average|avg|median|min|max|std_?dev|stdev|p[0-9]{2,3})\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex StatisticName();

    [GeneratedRegex(
        @"^(run|launch|iterations?|index|id|samples|threads)\z|error|std_?dev|stdev",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex CounterOrErrorName();

    /// <summary>Such as JMH's Score Error (99.9%), in which the mark follows the culture.</summary>
    [GeneratedRegex(
        @"^(?<of>.*?)[ _]?error( \(99[.,]9%\))?\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex ErrorOfName();
}
