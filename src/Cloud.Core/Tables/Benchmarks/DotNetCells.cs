using Cloud.Core.Reading;

namespace Cloud.Core.Tables;

/// <summary>The cells of one of BenchmarkDotNet's tables, as the text that it wrote.</summary>
internal sealed class DotNetCells(Table table)
{
    public string[] Names { get; } = [.. table.Columns.Select(column => column.Name)];

    public IEnumerable<int> Rows => Enumerable.Range(0, table.RowCount);

    /// <summary>Empty if the table has no such column.</summary>
    public string Text(string name, int row) => Find(name) is { } column ? column.Label(column.Values[row]) : "";

    /// <summary>
    /// Null for a gap, such as the NA of a failed benchmark. A table that was not read for a comparison has its numbers
    /// parsed already.
    /// </summary>
    public NumberText? Number(string name, int row)
    {
        Column column = Find(name) ?? throw Lacks(name);
        if (column.Problem is { } problem)
        {
            throw problem;
        }

        if (column[row] is double value)
        {
            return new NumberText(value, value, Unit.Find(column.Unit) ?? Unit.None);
        }

        string text = Text(name, row).Trim();
        return CellKeywords.IsMissingNumber(text) ? null : NumberText.Parse(text) ?? throw Unreadable(name, row);
    }

    /// <summary>
    /// One culture wrote all of a file, so any cell such as 0,25 settles what 1,234 is. By default it is the invariant
    /// one.
    /// </summary>
    public bool HasDecimalComma(IEnumerable<string> names) =>
        names
            .SelectMany(name => Rows.Select(row => NumberText.Parse(Text(name, row).Trim())))
            .Any(number => number is { WithDot: double.NaN, WithComma: not double.NaN });

    /// <summary>The number without its unit; NaN for a gap.</summary>
    public double Value(string name, int row, bool hasDecimalComma)
    {
        if (Number(name, row) is not { } number)
        {
            return double.NaN;
        }

        double value = hasDecimalComma ? number.WithComma : number.WithDot;
        return double.IsNaN(value) ? throw Unreadable(name, row) : value;
    }

    public CloudException Unreadable(string name, int row) =>
        new(
            CloudError.MixedValues,
            $"Column '{name}' of BenchmarkDotNet's table has '{Wording.Clip(Text(name, row))}', which is no number or lacks its unit. Export it again."
        );

    public static CloudException Lacks(string name) =>
        new(
            CloudError.ColumnNotFound,
            $"BenchmarkDotNet's table lacks the column '{name}'. Export it with its usual columns."
        );

    private Column? Find(string name) => Array.IndexOf(Names, name) is >= 0 and var place ? table.Columns[place] : null;
}
