using Cloud.Core.Reading;

namespace Cloud.Core.Columns;

/// <summary>Reads a column as text, where padding, letter case and Unicode composition do not split a category.</summary>
internal static class Categories
{
    public static Column Of(string name, CellStore cells)
    {
        var spellings = new Dictionary<Cell, string>();
        for (int row = 0; row < cells.Count; row++)
        {
            if (!spellings.ContainsKey(cells[row]))
            {
                spellings[cells[row]] = Compose(ColumnParser.Trim(cells.Text(cells[row])));
            }
        }

        // Beside EU and APAC, NA is North America.
        string[] present = [.. spellings.Values.Where(text => !CellKeywords.IsMissing(text))];
        bool naIsCode =
            present.Length > 0
            && present.All(text => text.Length is >= 2 and <= 5 && text.All(char.IsAsciiLetterUpper));
        string[] labels =
        [
            .. present
                .Concat(spellings.Values.Where(text => naIsCode && text == "NA"))
                .Order(StringComparer.Ordinal)
                .Distinct(StringComparer.OrdinalIgnoreCase),
        ];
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
            Warnings = Typos(name, labels, values),
        };
    }

    /// <summary>Among well-filled categories, one that occurs once is often a typo or a damaged byte.</summary>
    private static string[] Typos(string name, string[] labels, double[] values)
    {
        string[] lone =
            labels.Length * 15 > values.Length
                ? []
                :
                [
                    .. values
                        .Where(value => !double.IsNaN(value))
                        .GroupBy(value => value)
                        .Where(same => same.Count() == 1)
                        .Select(same => labels[(int)same.Key])
                        .Order(StringComparer.Ordinal),
                ];
        return lone.Length == 0
            ? []
            :
            [
                Wording.Line(
                    $"Column '{name}' has categories that occur only once: {Wording.List(lone.Select(label => Wording.Clip(label)), 3)}. Correct any that are slips."
                ),
            ];
    }

    /// <summary>One form for letters that Unicode can write in two. Damaged text, which has no such form, stays as it is.</summary>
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
}
