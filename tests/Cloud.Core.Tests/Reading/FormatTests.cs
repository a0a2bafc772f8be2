using Cloud.Core.Reading;

namespace Cloud.Core.Tests.Reading;

public class FormatTests : Scratch
{
    private const string TwoHosts = """
        [{"metric":{"__name__":"up","job":"j","host":"p"},"values":[[1772442000,"1"],[1772442015,"NaN"]]},
         {"values":[[1772442000,"2"],[1772442015,"3"]],"metric":{"__name__":"up","job":"j","host":"q"}},
         {"metric":{"__name__":"load","job":"j","host":"p"},"values":[[1772442000,"4"],[1772442015,"5"]]}]
        """;

    [Theory]
    [InlineData("""[{"a":1},{"b":{"c":2.5},"a":null},{"a":3,"d":[1,"x"]}]""", "a=1 _ 3; b.c=_ 2.5 _; d=_ _ 1 | x")]
    [InlineData("{\n\"a\": 1\n}\n{\n\"a\": 2\n}\n", "a=1 2")]
    [InlineData("[a],[b]\n1,2\n", "[a]=1; [b]=2")]
    [InlineData("#Fields: a b\n1 \"x y\"\n#Fields: c a\n5 2\n", "a=1 2; b=x y _; c=_ 5")]
    [InlineData("#Software: Exchange\n#Fields: a,b\n1,2\n", "a=1; b=2")]
    [InlineData(",x,x\n,mean,max\nt,,\n1,2,3\n4,5,6\n", "t=1 4; x mean=2 5; x max=3 6")]
    [InlineData(",result,table,_time,a,b\n,,0,1,2,3\n,,0,2,4,5\n", "_time=1 2; a=2 4; b=3 5")]
    [InlineData(
        "Device: tps r/s\nlong-name\n        1 2\nsda     3 4\n",
        "Time=1 1; Device=long-name sda; tps=1 3; r/s=2 4"
    )]
    public void Variants_are_read(string text, string expected) => Assert.Equal(expected, Show(Read(text)));

    [Fact]
    public void A_series_is_named_by_the_labels_that_tell_it_apart() =>
        Assert.Equal(
            """load=4 5; up{host="p"}=1 _; up{host="q"}=2 3""",
            Show(Read(TwoHosts, columns: ["load", """up{host="p"}""", "up*q*"]))
        );

    [Fact]
    public void A_missing_series_is_answered_with_all_that_there_are() =>
        Assert.Contains(
            """up{host="q"}""",
            Cases.AssertFails(CloudError.ColumnNotFound, () => Read(TwoHosts, columns: ["load", "down"])).Message
        );

    [Fact]
    public void CloudWatch_statistics_are_read()
    {
        const string Text = """
            {"Datapoints":[{"Timestamp":"2026-03-02T09:01:00Z","Maximum":9,"Average":2,"Unit":"Percent"},
                           {"Timestamp":"2026-03-02T09:00:00Z","Maximum":8,"Average":1,"Unit":"Percent"}],"Label":"cpu"}
            """;
        Assert.Equal("cpu=1 2; cpu Maximum=8 9", Show(Read(Text, columns: ["cpu", "Maximum"])));
    }

    [Fact]
    public void Influx_keeps_measurements_apart_and_hosts_as_a_column()
    {
        static string Rows(string measurement, string extra) =>
            string.Concat(
                from host in "pq"
                from time in "12"
                select $",,0,{time},{time}{host - 'p'},used,{measurement},{host}{extra}\n"
            );
        const string Header = ",result,table,_time,_value,_field,_measurement,host";
        Table table = Read($"{Header}\n{Rows("mem", "")}\n{Header},path\n{Rows("disk", ",/")}");
        Assert.Equal(
            ["_time", "host", """used{_measurement="disk",path="/"}""", """used{_measurement="mem"}"""],
            table.Header
        );
        Assert.Equal("10 11 20 21", Show(table["*mem*"]));
    }

    [Theory]
    [InlineData("""{"a":[1,2],"b":{"c":"x"}}""", "{ a: [number, ...], b: { c: text } }")]
    [InlineData("[[1,2],[3,4]]", "[[number, ...], ...]")]
    [InlineData("""{"status":"success","data":{"resultType":"vector","result":[]}}""", "resultType: text")]
    [InlineData("[\n{\"a\":1},\n{\"a\":", "line 3")]
    [InlineData("<?xml version=\"1.0\"?>\n<a>1</a>\n", "XML")]
    [InlineData("# TYPE up gauge\nup 1\n", "query_range")]
    [InlineData(
        "Mar  2 09:00:01 h cron[1]: ran job 5\nMar  2 09:00:07 h sshd[22]: Accepted key for u from port 9 ssh2\nMar  2 09:00:09 h kernel: up\n",
        "syslog"
    )]
    public void What_is_no_table_is_named(string text, string expected) =>
        Assert.Contains(expected, Cases.AssertFails(CloudError.MalformedFile, () => Read(text)).Message);

    [Theory]
    [InlineData("a,b\n", "a plain table")]
    [InlineData("""{"data":{"resultType":"matrix","result":[]}}""", "Prometheus")]
    [InlineData("#Fields: a b\n", "W3C")]
    public void No_rows_is_an_error_that_names_the_format(string text, string expected) =>
        Assert.Contains(expected, Cases.AssertFails(CloudError.NoRows, () => Read(text)).Message);

    [Theory]
    [InlineData("a,b\n\"x\ny\",1\n\nz,2\nz,3,4\nz,5\n", "1 line without the header's columns. It is line 6")]
    [InlineData("a,b\n1,2\n# 3,4\n5,6\n# 7,8\n", "2 lines of data behind a #. The first is line 3")]
    [InlineData("a b c\n1 2 3\n4 5 6\n7 8\n", "It is line 4")]
    [InlineData("1,2\na,b\n3,4\n5,6\n7,8\n", "above the header (see -HeaderRow). It is line 1")]
    [InlineData("{\"a\":1}\n{\"a\n{\"a\":2}\n", "1 line with damaged data. It is line 2")]
    public void Lines_that_look_like_data_are_skipped_with_a_warning(string text, string expected) =>
        Assert.Contains(expected, Assert.Single(Read(text).Warnings));

    [Theory]
    [InlineData("1,")]
    [InlineData("\"1\",")]
    public void A_late_line_of_too_many_cells_is_refused(string cell)
    {
        string rows = string.Concat(Enumerable.Repeat("1,2\n", 50_000));
        string wide = string.Concat(Enumerable.Repeat(cell, 3 * Limits.CellsOfRecord));
        Assert.Contains(
            "Line 50002 ",
            Cases.AssertFails(CloudError.LimitExceeded, () => Read($"a,b\n{rows}{wide}\n")).Message
        );
    }

    [Fact]
    public void Json_may_be_one_line_of_any_length()
    {
        string padding = string.Concat(
            Enumerable.Repeat("""{"a":1,"unused":"0123456789012345678901234567890"},""", 400_000)
        );
        Assert.Equal(400_001, Read($$"""[{{padding}}{"a":2}]""", columns: ["a"]).RowCount);
    }
}
