using Cloud.Core.Reading;
using Sylvan.Data.Csv;

namespace Cloud.Core.Tests.Reading;

/// <summary>The records are those of the CSV parser alone, wherever it takes over from the plain splitting.</summary>
public class DelimitedRecordsTests
{
    private const string Fault = "fault";

    private static readonly string[] PlainPieces = ["1.5", "-20", "é", " ", "a b", ",", ",", ",", "\n", "\r\n", "\0"];

    [Theory]
    [InlineData("")]
    [InlineData("\n")]
    [InlineData("a")]
    [InlineData(",")]
    [InlineData("a,b\n1,")]
    [InlineData("a,b\r\n\r\n1,2,3\r\n")]
    [InlineData("a,b\r1,2\r")]
    [InlineData("a,b\n1,2\r")]
    [InlineData("a,b\n1\r2,3\n")]
    [InlineData("a,b\n\"1,\n2\",3")]
    public void A_short_text_gives_the_records_of_the_parser(string text) => AssertSameRecords(text);

    [Theory]
    [InlineData("")]
    [InlineData("\n\"a,\"\"b\"\"\r\nc\",d\n")]
    [InlineData("\n5\" disk,1\n")]
    [InlineData("\na\rb,c\n")]
    [InlineData("\n\"never closed,1\n")]
    public void A_long_text_gives_them_wherever_its_first_irregular_line_is(string irregular)
    {
        var random = new Random(1);
        for (int shift = -20; shift <= 20; shift++)
        {
            foreach (int blocks in (int[])[1, 3])
            {
                string before = PlainText(random, (blocks * UnquotedLines.BlockLength) + shift);
                AssertSameRecords(before + irregular + PlainText(random, random.Next(UnquotedLines.BlockLength)));
            }
        }
    }

    [Theory]
    [InlineData("1", "")]
    [InlineData("1", "\n")]
    [InlineData("1", "\r\n2,3\r\n")]
    [InlineData(",", "")]
    [InlineData(",", "\n")]
    [InlineData("\n", "")]
    public void A_text_may_fill_a_block_exactly(string filling, string end)
    {
        for (int shift = -3; shift <= 3; shift++)
        {
            string text = string.Concat(Enumerable.Repeat(filling, UnquotedLines.BlockLength + shift)) + end;
            AssertSameRecords(text);
            AssertSameRecords("a,b\n" + text);
        }
    }

    [Fact]
    public void Lines_are_counted_on_after_the_parser_takes_over()
    {
        const int PlainLines = UnquotedLines.BlockLength;
        string text = string.Concat(Enumerable.Repeat("1,2\n", PlainLines)) + "\"a\nb\",3\n4,5\n";
        using var records = new DelimitedRecords(new StringReader(text), ',');
        List<(long Number, string Text)> read = [];
        while (records.Read())
        {
            read.Add((records.Number, records.Text));
        }

        Assert.Equal((1, "1,2\n"), read[0]);
        Assert.Equal((PlainLines + 1, "\"a\nb\",3\n"), read[^2]);
        Assert.Equal((PlainLines + 3, "4,5\n"), read[^1]);
    }

    [Fact]
    public void The_rest_of_a_line_that_is_written_after_the_end_is_no_record()
    {
        using var file = new MemoryStream();
        file.Write("a,b\n1,2"u8);
        file.Position = 0;
        using var records = new DelimitedRecords(new StreamReader(file), ',');
        Assert.True(records.Read());

        file.Write("3\n"u8);
        file.Position -= 2;

        Assert.True(records.Read());
        Assert.False(records.Read());
    }

    [Fact]
    public void The_limit_on_rows_holds_in_the_middle_of_a_chunk()
    {
        const int MostRows = 70_000;
        var cells = new CellStore { MostRows = MostRows };
        cells.Resize(MostRows - 2);
        cells.AddText("1");
        cells.AddText("2");

        var error = Assert.Throws<CloudException>(() => cells.AddText("3"));

        Assert.Equal(CloudError.LimitExceeded, error.Error);
        Assert.Equal(MostRows, cells.Count);
    }

    private static string PlainText(Random random, int length) =>
        string.Concat(random.GetItems(PlainPieces, length))[..length].TrimEnd('\r');

    private static void AssertSameRecords(string text)
    {
        foreach (bool lenient in (bool[])[false, true])
        {
            Assert.Equal(UpToFault(Parsed(text, lenient)), UpToFault(Read(text, lenient)));
        }
    }

    private static List<string> UpToFault(IEnumerable<string> records)
    {
        List<string> read = [];
        try
        {
            read.AddRange(records);
        }
        catch (CsvFormatException)
        {
            read.Add(Fault);
        }

        return read;
    }

    private static IEnumerable<string> Read(string text, bool lenient)
    {
        using var records = new DelimitedRecords(new StringReader(text), ',', lenient);
        while (records.Read())
        {
            yield return Joined(records.FieldCount, field => records.Field(field).ToString());
        }
    }

    private static IEnumerable<string> Parsed(string text, bool lenient)
    {
        var options = new CsvDataReaderOptions
        {
            HasHeaders = false,
            Delimiter = ',',
            CsvStyle = lenient ? CsvStyle.Lax : CsvStyle.Standard,
            BufferSize = 1 << 17,
        };
        using var csv = CsvDataReader.Create(new StringReader(text), options);
        while (csv.Read())
        {
            yield return Joined(csv.RowFieldCount, field => csv.GetFieldSpan(field).ToString());
        }
    }

    private static string Joined(int count, Func<int, string> field) =>
        $"{count}: {string.Join('|', Enumerable.Range(0, count).Select(field))}";
}
