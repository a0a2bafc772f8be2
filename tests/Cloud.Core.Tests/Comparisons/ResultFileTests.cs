using Cloud.Core.Comparisons;
using Cloud.Core.Tables;
using Cloud.Core.Tests.Reading;
using static System.FormattableString;

namespace Cloud.Core.Tests.Comparisons;

/// <summary>From the files of benchmark tools to the gate's answer. Of two benchmarks, Parse gets slower.</summary>
public sealed class ResultFileTests : Scratch
{
    private readonly SeededRandom _random = new(1);

    [Theory]
    [InlineData("Go", "ns/op")]
    [InlineData("hyperfine", "Seconds")]
    [InlineData("BenchmarkDotNet report", "Mean")]
    [InlineData("BenchmarkDotNet measurements", "Nanoseconds")]
    [InlineData("JMH", "Score")]
    public void A_slower_benchmark_is_named_and_the_same_or_a_faster_one_passes(string tool, string column)
    {
        string baseline = FileOf(tool, parse: 100);

        ComparisonResult failure = Assert.Single(Read(baseline, FileOf(tool, parse: 150)).AsAdvised().Failures());

        Assert.Equal(column, failure.Column);
        Assert.Contains("Parse", failure.Group, StringComparison.Ordinal);
        Assert.InRange(0.5, failure.Low!.Value / failure.Before!.Value, failure.High!.Value / failure.Before.Value);
        Read(baseline, FileOf(tool, parse: 100)).AsAdvised().AssertPasses();
        Read(baseline, FileOf(tool, parse: 60)).AsAdvised().AssertPasses();
    }

    [Theory]
    [InlineData("Error", 2, true)]
    [InlineData("Error", 40, false)]
    [InlineData("StdDev", 2, true)]
    [InlineData("StdDev", 15, false)]
    public void One_row_is_compared_with_the_error_that_it_states(string name, double error, bool fails)
    {
        string Summary(double mean) => Invariant($"Method,Mean,{name}\nAdd,20,1\nParse,{mean},{error}\n");

        Assert.Equal(fails, Read(Summary(100), Summary(120)).AsAdvised().Failures().Length > 0);
    }

    [Fact]
    public void Each_column_takes_the_error_that_follows_it()
    {
        static string Summary(double bytes) =>
            Invariant($"Method,Time,Error,Bytes,StdErr\nAdd,20,1,50,1\nParse,100,1,{bytes},90\n");

        Read(Summary(100), Summary(120)).AsAdvised().AssertPasses();
    }

    [Theory]
    [InlineData(104, false)]
    [InlineData(106, true)]
    public void One_row_without_an_error_is_compared_with_the_minimum_alone(double mean, bool fails)
    {
        Sides sides = Read("Method,Mean\nAdd,20\nParse,100\n", Invariant($"Method,Mean\nParse,{mean}\nAdd,20\n"))
            .AsAdvised();

        ComparisonResult result = sides.Result("Mean", group: "Parse");

        Assert.Equal((fails, null), (result.IsWorse, result.Low));
        Assert.Equal([MetricComparisons.LoneRowWarning], result.Warnings);
    }

    [Theory]
    [InlineData("score,unit\n940,us\n950,us\n930,us\n", "score,unit\n0.94,ms\n0.95,ms\n0.93,ms\n")]
    [InlineData("score\n940 us\n950 us\n930 us\n", "score\n0.94 ms\n0.95 ms\n0.93 ms\n")]
    [InlineData("score\n2048 KiB\n2048 KiB\n", "score\n2 MiB\n2 MiB\n")]
    public void Units_are_applied(string baseline, string run)
    {
        Sides sides = Read(baseline, run);

        Assert.Equal(0, sides.Result("score").RelativeChange!.Value, 1e-9);
        sides.AssertPasses();
    }

    [Fact]
    public void Another_kind_of_unit_is_missing() =>
        Read("size\n5 ms\n6 ms\n", "size\n5 MB\n6 MB\n")
            .AssertFails(failure => failure.Verdict == ChangeVerdict.Missing);

    [Theory]
    [InlineData("panic: boom")]
    [InlineData("--- FAIL: BenchmarkNew")]
    [InlineData("FAIL")]
    public void A_Go_run_that_reports_a_failure_is_missing_and_a_baseline_may_have_one(string line)
    {
        string healthy = FileOf("Go", parse: 100);
        string failed = $"{healthy}{line}\n";

        ComparisonResult failure = Assert.Single(Read(healthy, failed).AsAdvised().Failures());

        Assert.Equal(ChangeVerdict.Missing, failure.Verdict);
        Assert.Equal($"go test reported '{line}', so the run is incomplete.", failure.Summary);
        Read(failed, healthy).AsAdvised().AssertPasses();
    }

    private Sides Read(string baseline, string run)
    {
        TableRequest request = RunFiles.RequestFor(new ComparisonOptions(), new ReadOptions());
        var scheduler = new Scheduler(1, null, default);
        (Table[] after, Table[] before) = RunFiles.ReadSides(
            [Write("new.txt", run)],
            [Write("old.txt", baseline)],
            request,
            scheduler
        );
        return Sides.Of([.. before[0].Columns], [.. after[0].Columns]);
    }

    private string FileOf(string tool, double parse)
    {
        (string Name, double Mean)[] suite = [("Add", 20), ("Parse", parse)];
        IEnumerable<double> Draws(double mean) => Enumerable.Range(0, 10).Select(_ => mean * _random.Normal(1, 0.01));
        string Lines(Func<string, double, int, FormattableString> line) =>
            string.Concat(
                suite.SelectMany(one =>
                    Draws(one.Mean).Select((value, i) => Invariant(line(one.Name, value, i + 1)) + "\n")
                )
            );
        string Rows(Func<string, double, FormattableString> row, string separator = "\n") =>
            string.Join(separator, suite.Select(one => Invariant(row(one.Name, one.Mean))));
        string Times(double mean) => string.Join(',', Draws(mean).Select(value => Invariant($"{value}")));

        return tool switch
        {
            "Go" => "goos: linux\ngoarch: amd64\npkg: shop\n"
                + Lines((name, ns, _) => $"Benchmark{name}-8 \t{1e9 / ns:F0}\t{ns:F2} ns/op\t16 B/op\t1 allocs/op")
                + "PASS\n",
            "hyperfine" => """{"results":["""
                + Rows(
                    (name, mean) => $$"""{"command":"{{name}}","mean":{{mean}},"stddev":1,"times":[{{Times(mean)}}]}""",
                    ","
                )
                + "]}",
            "BenchmarkDotNet report" =>
                "Method,Job,AnalyzeLaunchVariance,Runtime,WarmupCount,Mean,Error,StdDev,Allocated\n"
                    + Rows((name, mean) => $"{name},DefaultJob,False,.NET 8.0,Default,{mean:F1} ns,1.5 ns,1.2 ns,96 B"),
            "BenchmarkDotNet measurements" => "Target_Type;Target_Method;Job_Display;Params;Measurement_LaunchIndex;"
                + "Measurement_IterationMode;Measurement_IterationStage;Measurement_IterationIndex;"
                + "Measurement_Nanoseconds;Measurement_Operations;Measurement_Value\n"
                + Lines((name, ns, i) => $"Text;{name};DefaultJob;;1;Workload;Result;{i};{4 * ns:F2};4;{ns:F2}"),
            _ => "\"Benchmark\",\"Mode\",\"Threads\",\"Samples\",\"Score\",\"Score Error (99.9%)\",\"Unit\"\n"
                + Rows((name, mean) => $"\"shop.{name}\",\"avgt\",1,25,{mean:F3},1.500,\"ns/op\""),
        };
    }
}
