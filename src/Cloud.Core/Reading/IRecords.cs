namespace Cloud.Core.Reading;

/// <summary>The rows of a file, one at a time, before any of them is known to be a header or data.</summary>
internal interface IRecords : IDisposable
{
    int FieldCount { get; }

    /// <summary>A row with too few fields cannot be trusted, because its gaps leave no trace.</summary>
    bool LosesBlanks { get; }

    /// <summary>After the last row: another program is still writing that row.</summary>
    bool EndsMidRow { get; }

    bool Read();

    ReadOnlySpan<char> Field(int index);

    void AddTo(CellStore store, int index);
}

internal static class Records
{
    public static string[] Fields(this IRecords records)
    {
        Limits.CheckColumns(records.FieldCount);
        string[] fields = new string[records.FieldCount];
        for (int i = 0; i < fields.Length; i++)
        {
            Limits.CheckCell(records.Field(i).Length);
            fields[i] = records.Field(i).Trim().Trim('\uFEFF').ToString();
        }

        return fields;
    }

    /// <summary>Whether every field from <paramref name="start"/> on is empty.</summary>
    public static bool IsBlankFrom(this IRecords records, int start)
    {
        for (int i = start; i < records.FieldCount; i++)
        {
            if (!records.Field(i).IsWhiteSpace())
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Moves to the next row that is not empty.</summary>
    public static bool ReadFilled(this IRecords records)
    {
        while (records.Read())
        {
            if (!records.IsBlankFrom(0))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The first rows that are not empty, up to a bound on rows and on cells.</summary>
    public static List<string[]> Head(this IRecords records)
    {
        var rows = new List<string[]>();
        for (
            int cells = 0;
            rows.Count < 200 && (cells < 20_000 || rows.Count < 10) && records.ReadFilled();
            cells += records.FieldCount
        )
        {
            rows.Add(records.Fields());
        }

        return rows;
    }
}
