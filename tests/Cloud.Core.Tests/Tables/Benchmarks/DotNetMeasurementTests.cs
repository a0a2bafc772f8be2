using Cloud.Core.Tables;

namespace Cloud.Core.Tests.Tables;

public class DotNetMeasurementTests : BenchmarkScratch
{
    private const string Csv = """
        Target_Type;Target_Method;Job_Display;Params;Measurement_LaunchIndex;Measurement_IterationMode;Measurement_IterationStage;Measurement_IterationIndex;Measurement_Nanoseconds;Measurement_Operations;Measurement_Value
        Text;Parse;DefaultJob;N=1&M=2;1;Overhead;Actual;1;8;4;2
        Text;Parse;DefaultJob;N=1&M=2;1;Workload;Actual;1;58;4;14.5
        Text;Parse;DefaultJob;N=1&M=2;1;Workload;Result;1;50.5;4;12.63
        Text;Parse;DefaultJob;N=1&M=2;2;Workload;Result;1;60;4;15
        Text;Broken;DefaultJob;;1;Workload;Jitting;1;900;1;900
        """;

    private const string Plain =
        "Benchmark=Text.Parse(N=1, M=2) Text.Parse(N=1, M=2) Text.Broken; Launch=1 2 _; Iteration=1 1 _; "
        + "Nanoseconds=12.625 15 _";

    [Theory]
    [InlineData('.')]
    [InlineData(',')]
    public void The_CSV_gives_the_results_for_each_operation(char mark) =>
        Assert.Equal(Plain, Show(Compared(Csv.Replace('.', mark))));

    [Fact]
    public void So_does_a_table_that_was_parsed_as_any_other() =>
        Assert.Equal(Plain, Show(BenchmarkTables.Reshape(Read(Csv))));

    [Fact]
    public void The_JSON_gives_the_same()
    {
        string json = Json(
            $$"""
            {"DisplayInfo":"Text.Parse: DefaultJob [N=1, M=2]","Namespace":null,"Type":"Text","Method":"Parse",
             "Parameters":"N=1&M=2","Statistics":{"OriginalValues":[12.625,15]},
             "Measurements":[{{Measurement("Actual", 1, "58")}},{{Measurement("Result", 1, "50.5")}},{{Measurement(
                "Result",
                2,
                "6E+1"
            )}}]},
            {"DisplayInfo":"Text.Broken: DefaultJob","Type":"Text","Method":"Broken","Statistics":null,"Measurements":[]}
            """
        );
        Assert.Equal(Plain, Show(Compared(json)));
    }

    [Fact]
    public void Jobs_are_named_by_the_settings_that_differ()
    {
        static string Benchmark(string job) =>
            $$"""{"DisplayInfo":"T.A: {{job}} [N=1]","Type":"T","MethodTitle":"A","Parameters":"N=1","Measurements":[]}""";
        string json = Json(
            $"{Benchmark("Job-ABCDEF(Server=True, LaunchCount=1)")},{Benchmark("Job-GHIJKL(LaunchCount=1)")}"
        );
        Assert.Equal(["T.A(N=1, Server=True)", "T.A(N=1)"], Texts(Compared(json)["Benchmark"]));
    }

    [Fact]
    public void The_brief_JSON_is_refused_with_advice() =>
        Assert.Contains(
            "report-full.json",
            Refusal(Json("""{"Method":"A","Statistics":{"Mean":1}}""")).Message,
            StringComparison.Ordinal
        );

    private static string Json(string benchmarks) =>
        $$"""{"Title":"T","HostEnvironmentInfo":{"BenchmarkDotNetVersion":"0.15.0"},"Benchmarks":[{{benchmarks}}]}""";

    private static string Measurement(string stage, int launch, string nanoseconds) =>
        $$"""
            {"IterationMode":"Workload","IterationStage":"{{stage}}","LaunchIndex":{{launch}},"IterationIndex":1,
             "Operations":4,"Nanoseconds":{{nanoseconds}}}
            """;
}
