namespace Cloud.Core.Tables;

/// <summary>The column of -Frequency, which says how many rows each row stands for.</summary>
internal static class Frequencies
{
    private const string Rule = "A frequency is a count of rows: a whole number, 0 or more.";

    /// <summary>Refuses anything but counts and gaps. The value that it names is the same in any row order.</summary>
    /// <exception cref="CloudException">A value is not a number, or is negative or fractional.</exception>
    public static void Check(Column frequency)
    {
        if (frequency.Problem is { } problem)
        {
            throw problem;
        }

        if (NonNumber(frequency) is { } text)
        {
            throw Refusal(CloudError.NotNumeric, frequency, $"'{Wording.Clip(text)}'");
        }

        double[] wrong = Array.FindAll(frequency.Values, value => !double.IsNaN(value) && !IsCount(value));
        if (wrong.Length > 0)
        {
            throw Refusal(CloudError.InvalidOption, frequency, frequency.Label(wrong.Min()));
        }
    }

    /// <summary>On the rows that have no frequency, and on how the others were read.</summary>
    public static string[] Warnings(Column frequency)
    {
        int missing = frequency.CountMissing();
        string rows = Wording.Count(missing, "row");
        string? loss = missing == 0 ? null : Wording.Line($"Left out {rows} with no frequency in '{frequency.Name}'.");
        return [.. frequency.Warnings.Append(frequency.ScaleDoubt).Append(loss).OfType<string>()];
    }

    /// <summary>How many rows a row stands for: none without a frequency, and one without -Frequency.</summary>
    public static double At(Column? frequency, int row) =>
        frequency is null ? 1
        : double.IsNaN(frequency.Values[row]) ? 0
        : frequency.Values[row];

    public static bool IsCount(double value) => value >= 0 && double.IsInteger(value);

    /// <summary>One of the column's values that is no number; null if there is none.</summary>
    private static string? NonNumber(Column column)
    {
        if (column.Kind == ValueKind.Number)
        {
            return column.Stray;
        }

        // A column of categories may hold numbers too, and those are not what is wrong with it.
        return column
            .WithoutGaps()
            .Values.Distinct()
            .Order()
            .Select(column.Label)
            .OrderBy(label => double.TryParse(label, CultureInfo.InvariantCulture, out _))
            .FirstOrDefault();
    }

    private static CloudException Refusal(CloudError error, Column frequency, string value) =>
        new(error, $"Column '{frequency.Name}' cannot be the -Frequency, since it holds {value}. {Rule}");
}
