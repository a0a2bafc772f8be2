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
        string[] present = [.. spellings.Values.Where(text => !Words.IsMissing(text))];
        bool naIsCode = present.Length > 0 && present.All(text => text.Length is >= 2 and <= 5 && text.All(char.IsAsciiLetterUpper));
        string[] labels = [.. present.Concat(spellings.Values.Where(text => naIsCode && text == "NA")).Order(StringComparer.Ordinal).Distinct(StringComparer.OrdinalIgnoreCase)];
        var levels = labels.Select((label, level) => KeyValuePair.Create(label, (double)level)).ToDictionary(StringComparer.OrdinalIgnoreCase);
        var levelOfCell = spellings.ToDictionary(entry => entry.Key, entry => levels.GetValueOrDefault(entry.Value, double.NaN));
        return new Column(name, [.. Enumerable.Range(0, cells.Count).Select(row => levelOfCell[cells[row]])]) { Kind = ValueKind.Text, Labels = labels };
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
