using Cloud.Core.Reading;

namespace Cloud.Core.Tables;

/// <summary>k6's CSV has a script's own tags in one cell, as a=1&amp;b=2, in any order and with no escapes.</summary>
internal static class ExtraTags
{
    /// <summary>The table with a column for each such tag. Their shared cell gets them in order of name.</summary>
    public static RawTable Split(RawTable table)
    {
        int column = Array.IndexOf(table.Names, K6Names.ExtraTags);
        if (column < 0)
        {
            return table;
        }

        CellStore written = table.Stores[column]!;
        IEnumerable<Cell> cells = Enumerable.Range(0, table.RowCount).Select(row => written[row]);
        var tagsOf = cells.Distinct().ToDictionary(cell => cell, cell => Parse(written.Text(cell)));
        string[] names =
        [
            .. tagsOf.Values.SelectMany(tags => tags.Keys).Except(table.Names).Order(StringComparer.Ordinal),
        ];
        Limits.CheckColumns(table.Names.Length + names.Length);

        CellStore ColumnOf(Func<SortedDictionary<string, string>, string> text)
        {
            var texts = tagsOf.ToDictionary(entry => entry.Key, entry => text(entry.Value));
            var store = new CellStore { HoldsNames = true };
            foreach (Cell cell in cells)
            {
                store.AddText(texts[cell]);
            }

            return store;
        }

        CellStore?[] stores =
        [
            .. table.Stores,
            .. names.Select(name => ColumnOf(tags => tags.GetValueOrDefault(name, ""))),
        ];
        stores[column] = ColumnOf(tags => string.Join('&', tags.Select(tag => $"{tag.Key}={tag.Value}")));
        return new RawTable([.. table.Names, .. names], stores, table.RowCount);
    }

    /// <summary>A part without a name goes on from the value before it, as in team=R&amp;D.</summary>
    private static SortedDictionary<string, string> Parse(string cell)
    {
        SortedDictionary<string, string> tags = new(StringComparer.Ordinal);
        string? last = null;
        foreach (string part in cell.Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            string[] pair = part.Split('=', 2);
            if (last is not null && pair is [_] or ["", _])
            {
                tags[last] += "&" + part;
                continue;
            }

            last = pair[0];
            tags[last] = pair.ElementAtOrDefault(1) ?? "";
        }

        return tags;
    }
}
