namespace Cloud.Core.Reading;

/// <summary>Bounds on input, far above real use, that keep a damaged file from exhausting memory.</summary>
internal static class Limits
{
    public const int CellLength = 1 << 20;
    public const int RowLength = 1 << 24;
    public const int Columns = 20_000;

    /// <summary>
    /// A record with more cells than a table has columns is only left out. Beyond this it ends the file.
    /// </summary>
    public const int CellsOfRecord = 1 << 15;

    /// <summary>In a file of which only some are used.</summary>
    public const int Series = 200_000;
    public const int Rows = 100_000_000;
    public const long UnpackedBytes = 8L << 30;

    /// <summary>Real tables pack by less than 100 to 1.</summary>
    public const int PackingRatio = 500;

    /// <summary>Below this size any packing ratio is allowed.</summary>
    public const long SmallBytes = 32L << 20;

    public static void CheckUnpacked(long unpacked, long packed)
    {
        bool packedTooWell = unpacked > SmallBytes && unpacked / PackingRatio > packed;
        if (unpacked > UnpackedBytes || packedTooWell)
        {
            const long Gigabytes = UnpackedBytes >> 30;
            const string Advice = "If it is a real table, unpack it and read the result as CSV.";
            string limit = Wording.Line($"{Gigabytes} GB, or {PackingRatio} times its packed size");
            throw new CloudException(
                CloudError.LimitExceeded,
                $"The file unpacks to more than the limit ({limit}). {Advice}"
            );
        }
    }

    public static void CheckRows(int count, int most)
    {
        if (count > most)
        {
            const string Advice = "Use a shorter period, or a sample of the rows.";
            throw new CloudException(
                CloudError.LimitExceeded,
                $"The input has more than {most:N0} rows, which is the limit. {Advice}"
            );
        }
    }

    public static void CheckColumns(int count)
    {
        if (count > Columns)
        {
            const string Advice = "Check the delimiter (-Delimiter), or export fewer columns.";
            throw new CloudException(
                CloudError.LimitExceeded,
                $"The table has {count:N0} columns, and the limit is {Columns:N0}. {Advice}"
            );
        }
    }

    public static void CheckCells(int count, long line)
    {
        if (count > CellsOfRecord)
        {
            const string Advice = "Look for missing line breaks, check -Delimiter, or export fewer columns.";
            throw new CloudException(
                CloudError.LimitExceeded,
                $"Line {line} has more cells than the limit of {Columns:N0} columns. {Advice}"
            );
        }
    }

    public static void CheckSeries(int count)
    {
        if (count > Series)
        {
            throw new CloudException(
                CloudError.LimitExceeded,
                $"It has more than {Series:N0} series or sections, which is the limit. Export fewer."
            );
        }
    }

    public static void CheckCell(int length)
    {
        if (length > CellLength)
        {
            const string Advice = "Look for a quote that is never closed.";
            throw new CloudException(
                CloudError.LimitExceeded,
                $"A cell has {length:N0} characters, and the limit is {CellLength:N0}. {Advice}"
            );
        }
    }
}
