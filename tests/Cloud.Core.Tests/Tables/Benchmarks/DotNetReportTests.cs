using Cloud.Core.Tables;

namespace Cloud.Core.Tests.Tables;

public class DotNetReportTests : BenchmarkScratch
{
    private const string Settings = "Method,Job,AnalyzeLaunchVariance,Runtime,WarmupCount";

    private const string Report = $"""
        {Settings},N,Mean,Error,StdDev,Ratio,Rank,Gen0,Allocated
        Parse,DefaultJob,False,.NET 8.0,Default,10,1.250 μs,0.125 μs,0.5 μs,1.00,1,0.1,1.5 KB
        Parse,DefaultJob,False,.NET 8.0,Default,20,"1,234.500 μs",2.000 μs,3 μs,1.00,2,0.1,2 MB
        Broken,DefaultJob,False,.NET 8.0,Default,?,NA,NA,NA,?,?,NA,NA
        """;

    private const string Plain =
        "Benchmark=Parse(N=10) Parse(N=20) Broken; Mean=1250 1234500 _; Error=125 2000 _; StdDev=500 3000 _; "
        + "Allocated=1536 2097152 _";

    private const string Banner = "```\n\nBenchmarkDotNet v0.15.0, Linux\n  [Host] : .NET 8.0\n\n```\n";

    [Fact]
    public void A_report_gives_each_benchmark_in_nanoseconds_and_bytes()
    {
        Table table = Compared(Report);
        Assert.Equal(Plain, Show(table));
        Assert.Equal(["", "ns", "ns", "ns", "B"], table.Columns.Select(column => column.Unit));
        Assert.Empty(table.Warnings);
    }

    [Fact]
    public void Other_commands_keep_its_layout_and_such_a_table_can_still_be_reshaped()
    {
        Table table = Read(Report);
        Assert.Equal(13, table.Columns.Count);
        Assert.Equal(Plain, Show(BenchmarkTables.Reshape(table)));
    }

    [Theory]
    [InlineData("1,234 ns;12.5 ns", 1234)]
    [InlineData("1.234 ns;0.012 ns", 1.234)]
    [InlineData("1,234 ns;0,012 ns", 1.234)]
    [InlineData("1.234,5 ns;12,5 ns", 1234.5)]
    public void The_whole_file_settles_the_decimal_mark(string cells, double mean) =>
        Assert.Equal(
            mean,
            Compared($"{Settings.Replace(',', ';')};Mean;Error\nA;Dry;False;Core;1;{cells}")["Mean"].Values[0]
        );

    [Fact]
    public void Units_may_be_in_the_header() =>
        Assert.Equal(
            "Benchmark=A; Mean=2500000; Allocated=3145728",
            Show(Compared($"{Settings},Mean [ms],Allocated [MB]\nA,Dry,False,Core,1,2.5,3"))
        );

    [Fact]
    public void Parameters_and_names_stay_as_written()
    {
        string[] values = ["1.10", "1.1", "10", "Max", "max"];
        string rows = string.Concat(values.Select(value => $"A,Dry,False,Core,1,{value},1 ns\n"));
        Table table = Compared($"{Settings},P,Mean\n{rows}Sum,Dry,False,Core,1,?,1 ns");
        Assert.Equal([.. values.Select(value => $"A(P={value})"), "Sum"], Texts(table["Benchmark"]));
    }

    [Fact]
    public void A_job_is_named_by_what_differs_for_one_method()
    {
        Table table = Compared(
            $"""
            {Settings},Mean
            A,Job-ABCDEF,False,.NET 8.0,1,1 ns
            A,Job-GHIJKL,False,.NET 9.0,1,2 ns
            B,Job-MNOPQR,False,.NET 8.0,5,3 ns
            C,Old,False,.NET 8.0,1,4 ns
            C,New,False,.NET 8.0,1,5 ns
            """
        );
        Assert.Equal(
            ["A(Runtime=.NET 8.0)", "A(Runtime=.NET 9.0)", "B", "C(Job=Old)", "C(Job=New)"],
            Texts(table["Benchmark"])
        );
    }

    [Fact]
    public void Rows_with_one_name_are_warned_of() =>
        Assert.Single(Compared($"{Settings},Mean\nA,Dry,False,Core,1,1 ns\nA,Dry,False,Core,1,2 ns").Warnings);

    [Theory]
    [InlineData("Mean", "soon")]
    [InlineData("Mean", "12")]
    [InlineData("Median", "12 ns")]
    public void A_mean_that_cannot_be_read_is_an_error(string column, string cell) =>
        Assert.Contains(
            "'Mean'",
            Refusal($"{Settings},{column}\nA,Dry,False,Core,1,{cell}").Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void Markdown_is_read_without_its_markup()
    {
        Table table = Compared(
            Banner
                + """
                | Type | Method           | Text    | Mean           | Error  | Ratio | Allocated |
                |----- |----------------- |-------- |---------------:|-------:|------:|----------:|
                | **T** | **Split**       | **a|b** | **1,200.5 ns** | **2 ns** | **1.00** | **-** |
                |      |                  |         |                |        |       |           |
                | T    | &#39;Join it&#39; | ?      |         7.5 ns | 0.5 ns |  0.01 |      40 B |
                | U    | Broken           | ?       |             NA |     NA |     ? |        NA |

                Benchmarks with issues:
                  U.Broken: DefaultJob
                """
        );
        Assert.Equal(
            "Benchmark=T.Split(Text=a|b) T.'Join it' U.Broken; Mean=1200.5 7.5 _; Error=2 0.5 _; Allocated=0 40 _",
            Show(table)
        );
        Assert.Empty(table.Warnings);
    }

    [Fact]
    public void A_cut_row_of_Markdown_is_warned_of() =>
        Assert.Single(Compared(Banner + "| Method | Mean |\n|--- |---:|\n| A | 1 ns |\n| B | 2").Warnings);

    [Fact]
    public void Markdown_with_two_layouts_is_refused() =>
        Assert.Equal(
            CloudError.MalformedFile,
            Refusal(Banner + "| Method | Mean |\n|--- |---:|\n| A | 1 ns |\n\n| Method | N | Mean |").Error
        );
}
