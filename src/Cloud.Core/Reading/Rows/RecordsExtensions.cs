namespace Cloud.Core.Reading;

/// <summary>Ways to read rows that are the same for every kind of file.</summary>
internal static class RecordsExtensions
{
    private const int MostHeadRows = 200;

    // A wide table stops at this many cells, once it has this many rows.
    private const int EnoughHeadCells = 20_000;
    private const int FewestHeadRows = 10;

    /// <summary>
    /// A cell of any length is given, since under a dialect that is only being tried it may be a whole line.
    /// </summary>
    public static string[] Fields(this IFields records)
    {
        Limits.CheckColumns(records.FieldCount);
        string[] fields = new string[records.FieldCount];
        for (int i = 0; i < fields.Length; i++)
        {
            fields[i] = records.Field(i).Trim().Trim("\uFEFF\0").Trim().ToString();
        }

        return fields;
    }

    /// <summary>Whether every field from <paramref name="start"/> on is empty.</summary>
    public static bool IsBlankFrom(this IFields records, int start)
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

    /// <summary>Whether at least half of the opening fields are numbers or dates.</summary>
    public static bool LooksLikeData(this IFields record)
    {
        const int MostFieldsJudged = 20;
        string[] fields =
        [
            .. Enumerable
                .Range(0, Math.Min(record.FieldCount, MostFieldsJudged))
                .Select(i => record.Field(i).Trim().ToString())
                .Where(field => field.Length > 0),
        ];
        return 2 * fields.Count(CellKeywords.IsValue) >= fields.Length;
    }

    /// <summary>Whether a record starts with a word and has no digit.</summary>
    public static bool HasOnlyWords(this IFields record)
    {
        for (int i = 0; i < record.FieldCount; i++)
        {
            if (record.Field(i).ContainsAnyInRange('0', '9'))
            {
                return false;
            }
        }

        return !CellKeywords.IsMissingNumber(record.Field(0).Trim().ToString());
    }

    /// <summary>Moves to the next row that is not empty.</summary>
    private static bool ReadFilled(this IRecords records)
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
