using Cloud.Core.Reading;

namespace Cloud.Core.Tables;

/// <summary>
/// Reads a column as text, where padding, letter case and Unicode composition do not split a category.
/// </summary>
internal static class Categories
{
    /// <summary>With fewer rows than this for each category, one that occurs once is no surprise.</summary>
    private const int RowsPerFilledCategory = 15;
    private const int MostTyposShown = 3;

    public static Column Of(string name, CellStore cells)
    {
        Dictionary<Cell, string> spellings = Spellings(cells);
        string[] labels = Labels(spellings.Values);
        var levels = labels
            .Select((label, level) => KeyValuePair.Create(label, (double)level))
            .ToDictionary(StringComparer.OrdinalIgnoreCase);
        var levelOfCell = spellings.ToDictionary(
            entry => entry.Key,
            entry => levels.GetValueOrDefault(entry.Value, double.NaN)
        );
        double[] values = [.. Enumerable.Range(0, cells.Count).Select(row => levelOfCell[cells[row]])];
        return new Column(name, values)
        {
            Kind = ValueKind.Text,
            Labels = labels,
            Warnings = TypoWarnings(name, labels, values, frequency: null),
        };
    }

    /// <summary>Each distinct text is a category, and only an empty one is missing.</summary>
    public static Column Verbatim(string name, CellStore cells) =>
        Verbatim(name, [.. Enumerable.Range(0, cells.Count).Select(row => cells.Text(cells[row]))]);

    public static Column Verbatim(string name, string[] texts)
    {
        string[] labels = [.. texts.Where(text => text.Length > 0).Distinct().Order(StringComparer.Ordinal)];
        double LevelOf(string text) =>
            text.Length > 0 ? Array.BinarySearch(labels, text, StringComparer.Ordinal) : double.NaN;
        return new Column(name, Array.ConvertAll(texts, LevelOf)) { Kind = ValueKind.Text, Labels = labels };
    }

    /// <summary>The column with its rare categories judged by how many rows each of its rows stands for.</summary>
    public static Column Recounted(Column column, Column frequency) =>
        column.Kind == ValueKind.Text
            ? column with
            {
                Warnings = TypoWarnings(column.Name, column.Labels, column.Values, frequency),
            }
            : column;

    /// <summary>
    /// One form for letters that Unicode can write in two. Damaged text, which has no such form, stays as it is.
    /// </summary>
    public static string Compose(string text)
    {
        try
        {
            return text.Normalize();
        }
        catch (ArgumentException)
        {
            return text;
        }
    }

    /// <summary>The tidied text of each distinct cell.</summary>
    private static Dictionary<Cell, string> Spellings(CellStore cells)
    {
        var spellings = new Dictionary<Cell, string>();
        for (int row = 0; row < cells.Count; row++)
        {
            Cell cell = cells[row];
            if (!spellings.ContainsKey(cell))
            {
                spellings[cell] = Compose(ColumnParser.Trim(cells.Text(cell)));
            }
        }

        return spellings;
    }

    /// <summary>One spelling for each category, in ordinal order.</summary>
    private static string[] Labels(IReadOnlyCollection<string> spellings)
    {
        List<string> present = [.. spellings.Where(text => !CellKeywords.IsMissing(text))];

        // Beside EU and APAC, NA is North America.
        bool naIsCode = present.Count > 0 && present.All(IsUpperCaseCode);
        if (naIsCode && spellings.Contains("NA"))
        {
            present.Add("NA");
        }

        return [.. present.Order(StringComparer.Ordinal).Distinct(StringComparer.OrdinalIgnoreCase)];
    }

    private static bool IsUpperCaseCode(string text) =>
        text.Length is >= 2 and <= 5 && text.All(char.IsAsciiLetterUpper);

    /// <summary>Among well-filled categories, one that occurs once is often a typo or a damaged byte.</summary>
    private static string[] TypoWarnings(string name, string[] labels, double[] values, Column? frequency)
    {
        double total = 0;
        double[] counts = new double[labels.Length];
        for (int row = 0; row < values.Length; row++)
        {
            double count = Frequencies.At(frequency, row);
            total += count;
            if (!double.IsNaN(values[row]))
            {
                counts[(int)values[row]] += count;
            }
        }

        if (labels.Length * RowsPerFilledCategory > total)
        {
            return [];
        }

        string[] lone = [.. labels.Where((_, level) => counts[level] == 1)];
        if (lone.Length == 0)
        {
            return [];
        }

        string shown = Wording.List(lone.Select(label => Wording.Clip(label)), MostTyposShown);
        string warning =
            Wording.Line($"Column '{name}' has categories that occur only once: {shown}. ")
            + "Correct any that are slips.";
        return [warning];
    }
}
