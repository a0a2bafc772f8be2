using System.Text;

namespace Cloud.Core.Reading;

/// <summary>Refuses files that hold a table in a form that is not read, and says how to convert them.</summary>
internal static class OtherFiles
{
    private const string DuckDb = "duckdb -c \"COPY (FROM 'data.parquet') TO 'data.csv'\"";

    private static readonly (string Signature, string Name, string Advice)[] Binaries =
    [
        ("PAR1\x15", "a Parquet file", $"Convert it to CSV, for example with {DuckDb}."),
        ("ARROW1\0", "an Arrow or Feather file", "Convert it to CSV, for example with pandas."),
        ("SQLite format 3\0", "an SQLite database", "Export a query with sqlite3 -header -csv."),
        ("ElfFile\0", "a Windows event log", "Pipe in the output of Get-WinEvent -Path."),
        ("%PDF-", "a PDF document", "Export the table from its source as CSV."),
    ];

    public static void RefuseBinary(InputFile file)
    {
        byte[] start = new byte[Binaries.Max(binary => binary.Signature.Length)];
        int count = file.Content().ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        string text = Encoding.Latin1.GetString(start, 0, count);
        if (IsGatlingLog(text))
        {
            const string Advice = "Convert it to CSV with a parser for the version of Gatling that wrote it.";
            throw OtherText.NoTable("Gatling's binary simulation log", Advice);
        }

        if (
            Array.Find(Binaries, binary => text.StartsWith(binary.Signature, StringComparison.Ordinal)) is
            ({ }, var name, var advice)
        )
        {
            throw OtherText.NoTable(name, advice);
        }
    }

    /// <summary>
    /// A spreadsheet that opens a CSV with another delimiter than its own puts each line into one cell.
    /// </summary>
    public static void RefuseUnsplitSheet(List<string[]> head)
    {
        bool IsSplitBy(char delimiter)
        {
            int Cuts(string[] row) => row[0].AsSpan().Count(delimiter);
            int fitting = head.Count(row => Cuts(row) >= Cuts(head[0]));
            return Cuts(head[0]) > 0 && 2 * fitting > head.Count + 1 && !CellKeywords.IsValue(head[0][0]);
        }

        if (head.Count > 1 && head[0].Skip(1).All(cell => cell == "") && ",;\t|".Any(IsSplitBy))
        {
            const string Advice = "Read the CSV file itself, or split the column with Data > Text to Columns.";
            throw OtherText.NoTable("a whole CSV file in one column of a workbook", Advice);
        }
    }

    /// <summary>
    /// It opens with the run's record: the byte 0, a length in four bytes, and a version such as 3.13.1.
    /// </summary>
    private static bool IsGatlingLog(string start) =>
        start is ['\0', '\0', '\0', '\0', > '\0' and < ' ', >= '3' and <= '9', '.', >= '0' and <= '9', ..];
}
