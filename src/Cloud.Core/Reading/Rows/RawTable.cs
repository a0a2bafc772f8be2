namespace Cloud.Core.Reading;

/// <summary>Named columns of unparsed cells. A column that nobody asked for keeps only its opening rows.</summary>
internal sealed class RawTable
{
    private const int OpeningCells = 100_000;
    private const int LeastOpeningRows = 30;

    public RawTable(string[] names, Func<string[], bool[]>? choose = null)
    {
        Limits.CheckColumns(names.Length);
        Names = names;
        bool[]? wanted = choose?.Invoke(names);
        Stores = [.. names.Select((_, i) => wanted is null || wanted[i] ? new CellStore() : null)];
        Glimpses = Array.ConvertAll(Stores, store => store is null ? new CellStore { ClipsLongText = true } : null);
    }

    public RawTable(string[] names, CellStore?[] stores, int rowCount)
    {
        Names = names;
        Stores = stores;
        Glimpses = new CellStore?[names.Length];
        RowCount = rowCount;
    }

    public string[] Names { get; }

    public CellStore?[] Stores { get; }

    /// <summary>For each column without a store, the cells of the opening rows.</summary>
    public CellStore?[] Glimpses { get; }

    /// <summary>The column that tells apart several rows for each time, if the format knows of one.</summary>
    public string? Source { get; init; }

    public int RowCount { get; private set; }

    /// <summary>How many rows count as the opening: enough to show how the table is laid out.</summary>
    public int OpeningRowCount => Math.Max(LeastOpeningRows, OpeningCells / Math.Max(1, Names.Length));

    /// <summary>The cells that there are of a column: all, or those of the opening rows.</summary>
    public CellStore? Opening(int column) => Stores[column] ?? Glimpses[column];

    /// <summary>Counts a row whose cells the caller has added to the stores.</summary>
    public void EndRow() => RowCount++;

    /// <summary>Adds a row of values or texts. The columns beyond them get missing cells.</summary>
    public void AddRow(ReadOnlySpan<object?> cells)
    {
        for (int column = 0; column < Stores.Length; column++)
        {
            Stores[column]?.AddValue(column < cells.Length ? cells[column] : null);
        }

        EndRow();
    }

    /// <summary>The same rows, with one column under another name or with other cells.</summary>
    public RawTable With(int column, string name, CellStore? store)
    {
        var changed = new RawTable([.. Names], [.. Stores], RowCount) { Source = Source };
        Glimpses.CopyTo(changed.Glimpses, 0);
        changed.Names[column] = name;
        changed.Stores[column] = store;
        return changed;
    }

    /// <summary>The same with one more column, which has no cells.</summary>
    public RawTable Appending(string name) => new([.. Names, name], [.. Stores, null], RowCount);

    /// <summary>The same with those of some columns that it lacks, in which every cell is missing.</summary>
    public RawTable WithEmpty(string[] names)
    {
        CellStore Empty(string name)
        {
            var store = new CellStore();
            store.Resize(RowCount);
            return store;
        }

        string[] added = [.. names.Except(Names)];
        var wider = new RawTable([.. Names, .. added], [.. Stores, .. added.Select(Empty)], RowCount)
        {
            Source = Source,
        };
        Glimpses.CopyTo(wider.Glimpses, 0);
        return wider;
    }

    public void Resize(int rowCount)
    {
        RowCount = rowCount;
        foreach (CellStore? store in Stores)
        {
            store?.Resize(rowCount);
        }

        foreach (CellStore? glimpse in Glimpses)
        {
            glimpse?.Resize(Math.Min(rowCount, OpeningRowCount));
        }
    }

    /// <summary>Names blank columns by position, and numbers the repeats of a name: a, a_2, a_3.</summary>
    public static string[] UniqueNames(IReadOnlyList<string> names, StringComparer comparer)
    {
        var written = new HashSet<string>(names, comparer);
        var taken = new HashSet<string>(comparer);
        var repeats = new Dictionary<string, int>(comparer);
        string[] unique = new string[names.Count];
        for (int i = 0; i < unique.Length; i++)
        {
            string stem = names[i].Length > 0 ? names[i] : Wording.Line($"Column{i + 1}");
            string name = stem;

            // A made-up name must not take one that another column has in the file.
            while ((name != names[i] && written.Contains(name)) || taken.Contains(name))
            {
                int repeat = repeats.GetValueOrDefault(stem, 1) + 1;
                repeats[stem] = repeat;
                name = FormattableString.Invariant($"{stem}_{repeat}");
            }

            taken.Add(name);
            unique[i] = name;
        }

        return unique;
    }
}
