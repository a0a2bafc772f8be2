namespace Cloud.Core.Reading;

/// <summary>Named columns of unparsed cells. A column that nobody asked for has a name but no store.</summary>
internal sealed class RawTable
{
    public RawTable(string[] names, Func<string[], bool[]>? choose = null)
    {
        Limits.CheckColumns(names.Length);
        Names = names;
        bool[]? wanted = choose?.Invoke(names);
        Stores = [.. names.Select((_, i) => wanted is null || wanted[i] ? new CellStore() : null)];
    }

    public RawTable(string[] names, CellStore?[] stores, int rowCount)
    {
        Names = names;
        Stores = stores;
        RowCount = rowCount;
    }

    public string[] Names { get; }

    public CellStore?[] Stores { get; }

    public int RowCount { get; private set; }

    /// <summary>Counts a row whose cells the caller has added to the stores.</summary>
    public void EndRow() => RowCount++;

    public void Resize(int rowCount)
    {
        RowCount = rowCount;
        foreach (CellStore? store in Stores)
        {
            store?.Resize(rowCount);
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
