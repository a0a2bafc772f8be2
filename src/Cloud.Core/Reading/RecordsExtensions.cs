namespace Cloud.Core.Reading;

/// <summary>Ways to read rows that are the same for every kind of file.</summary>
internal static class RecordsExtensions
{
    private const int MostHeadRows = 200;

    // A wide table stops at this many cells, once it has this many rows.
    private const int EnoughHeadCells = 20_000;
    private const int FewestHeadRows = 10;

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
        int cells = 0;
        while (HeadHasRoom(rows.Count, cells) && records.ReadFilled())
        {
            rows.Add(records.Fields());
            cells += records.FieldCount;
        }

        return rows;
    }

    private static bool HeadHasRoom(int rows, int cells) =>
        rows < MostHeadRows && (cells < EnoughHeadCells || rows < FewestHeadRows);
}
