using System.IO.Compression;
using System.Text;
using ClosedXML.Excel;
using Cloud.Core.Reading;

namespace Cloud.Core.Tests.Reading;

public class FileTests : Scratch
{
    internal static byte[] Packed(byte[] bytes, int copies = 1)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.SmallestSize))
        {
            for (int i = 0; i < copies; i++)
            {
                gzip.Write(bytes);
            }
        }

        return packed.ToArray();
    }

    internal static byte[] Workbook()
    {
        using var book = new XLWorkbook();
        book.AddWorksheet("Empty");
        IXLWorksheet sheet = book.AddWorksheet("Data");
        sheet.Cell(1, 1).Value = "Capacity report";
        sheet
            .Cell(3, 1)
            .InsertData(
                new[]
                {
                    new object[] { "at", "a", "ok" },
                    [new DateTime(2026, 3, 2), 1.234, true],
                    [new DateTime(2026, 4, 3), 7, false],
                }
            );
        book.AddWorksheet("Other").Cell(1, 1).InsertData(new[] { new object[] { "b" }, ["1,5"] });
        using var saved = new MemoryStream();
        book.SaveAs(saved);
        return saved.ToArray();
    }

    [Fact]
    public void Workbooks_keep_their_typed_values()
    {
        Assert.Equal("at=2026-03-02 00:00:00 2026-04-03 00:00:00; a=1.234 7; ok=True False", Show(Read(Workbook())));
        Assert.Equal("b=1.5", Show(Read(Workbook(), new() { Worksheet = "other" })));
        Assert.Equal("b=1.5", Show(Read(Workbook(), new() { Worksheet = "3" })));
        Assert.Contains(
            "'Data'",
            Cases.AssertFails(CloudError.WorksheetNotFound, () => Read(Workbook(), new() { Worksheet = "x" })).Message
        );
    }

    [Fact]
    public void Old_workbooks_are_read() =>
        Assert.Equal("load=1.234 7; region=east west", Show(Table.Read(Repository.File("tests/data/excel-97.xls"))));

    [Fact]
    public void Limits_refuse()
    {
        Cases.AssertFails(CloudError.LimitExceeded, () => Read($"a,b\n1,{new string('x', Limits.CellLength + 1)}\n"));
        Cases.AssertFails(CloudError.LimitExceeded, () => Read(new string('x', Limits.RowLength + 100_000)));
        Cases.AssertFails(CloudError.LimitExceeded, () =>
            Read(string.Join(',', Enumerable.Range(0, Limits.Columns + 1).Select(i => $"c{i}")) + "\n")
        );
        Cases.AssertFails(CloudError.LimitExceeded, () =>
            Read(Packed(Encoding.ASCII.GetBytes(string.Concat(Enumerable.Repeat("1,1\n", 1 << 18))), copies: 40))
        );
    }

    [Fact]
    public void What_is_no_table_gets_a_clear_error()
    {
        Cases.AssertFails(CloudError.MalformedFile, () => Read(File.ReadAllBytes(typeof(Table).Assembly.Location)));
        Cases.AssertFails(CloudError.NoRows, () => Read(""));
        Cases.AssertFails(CloudError.FileUnreadable, () => Table.Read(Path.GetTempPath()));
        Cases.AssertFails(CloudError.FileNotFound, () => Table.Read(FilePath + ".absent"));
        using FileStream locked = File.Open(FilePath, FileMode.Open, FileAccess.ReadWrite, FileShare.None);
        Cases.AssertFails(CloudError.FileUnreadable, () => Table.Read(FilePath));
    }

    [Fact]
    public void A_log_that_is_being_written_is_read_up_to_its_last_whole_row()
    {
        using FileStream writer = File.Open(FilePath, FileMode.Append, FileAccess.Write, FileShare.Read);
        writer.Write("\"a\",\"b\"\n\"1\",\"2\"\n\"3\",\"4\"\n\"5\",\"6"u8);
        writer.Flush();

        var table = Table.Read(FilePath);

        Assert.Equal("a=1 3; b=2 4", Show(table));
        Assert.Contains("unfinished", Assert.Single(table.Warnings));
    }

    [Fact]
    public void Typed_rows_keep_what_a_number_would_change()
    {
        File.WriteAllText(FilePath, "zip,id,count,share\n08123,90071992547409931,3,0.5\n");
        var rows = Rows(FilePath, asText: false);
        Assert.Equal(["08123", "90071992547409931", 3L, 0.5], rows.Names.Select((_, i) => rows[0, i]));
    }
}
