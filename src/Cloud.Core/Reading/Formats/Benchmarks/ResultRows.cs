namespace Cloud.Core.Reading;

/// <summary>Hands over the rows of a benchmark tool's file, which is small enough to be read whole first.</summary>
internal static class ResultRows
{
    /// <param name="destination">Gets one table.</param>
    /// <param name="names">Its header.</param>
    /// <param name="rows">Numbers, texts and nulls. The first cell is a name, and is kept as it stands.</param>
    public static void Write(Destination destination, string[] names, IReadOnlyList<object?[]> rows)
    {
        RawTable table = destination.Sections.Table(names);
        if (table.Stores[0] is { } first)
        {
            first.IsVerbatim = true;
        }

        var writer = new RowWriter(table, names);
        foreach (object?[] row in destination.Sections.WantsHeadersOnly ? [] : rows)
        {
            writer.Add(new Values(row));
        }

        destination.Account.Rows += rows.Count;
    }

    private sealed class Values(object?[] cells) : IFields
    {
        public long Number => 0;

        public string Text => "";

        public int FieldCount => cells.Length;

        public ReadOnlySpan<char> Field(int index) => Convert.ToString(cells[index], CultureInfo.InvariantCulture);

        public void AddTo(CellStore store, int index) => store.AddValue(cells[index]);
    }
}
