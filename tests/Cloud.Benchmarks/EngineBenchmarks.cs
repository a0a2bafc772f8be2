using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Engines;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Cloud.Core;
using Cloud.Core.Tests.Oracle;

namespace Cloud.Benchmarks;

/// <summary>The engine alone, under BenchmarkDotNet.</summary>
public class EngineBenchmarks
{
    private const string Slow = "Slow";
    private readonly Sample _pair = Sample.Generate(Scenario.ContinuousXCausesY, 1000, 1);

    [Benchmark]
    public InferenceResult Classic() =>
        CausalInference.Infer(_pair.X, _pair.Y, new() { Method = InferenceMethod.Classic });

    [Benchmark]
    public InferenceResult Adaptive() => CausalInference.Infer(_pair.X, _pair.Y);

    [Benchmark]
    [BenchmarkCategory(Slow)]
    public object Oracle()
    {
        static double[] Values(Column column) =>
            [.. Enumerable.Range(0, column.Count).Select(row => (double)column[row]!)];
        int[] grid = [.. CausalInference.StochasticComplexity(_pair.X, allBins: true).Select(row => row.XBins!.Value)];
        return LiteralCloud.Shortest(Values(_pair.X), grid, Values(_pair.Y), grid);
    }

    internal static IEnumerable<Ratio> Measure(string root)
    {
        Job job = Job.Default.WithToolchain(new InProcessEmitToolchain(TimeSpan.FromMinutes(20), logOutput: false));
        Dictionary<string, double> seconds = new[]
        {
            (Job: job.WithWarmupCount(6).WithIterationCount(10), IsSlow: false),
            (Job: job.WithStrategy(RunStrategy.Monitoring).WithWarmupCount(0).WithIterationCount(1), IsSlow: true),
        }
            .SelectMany(run =>
                BenchmarkRunner
                    .Run<EngineBenchmarks>(
                        DefaultConfig
                            .Instance.AddJob(run.Job)
                            .AddFilter(
                                new BenchmarkDotNet.Filters.SimpleFilter(benchmark =>
                                    benchmark.Descriptor.HasCategory(Slow) == run.IsSlow
                                )
                            )
                            .WithArtifactsPath(Path.Combine(root, "artifacts/benchmarks"))
                    )
                    .Reports
            )
            .ToDictionary(
                report => report.BenchmarkCase.Descriptor.WorkloadMethod.Name,
                report => report.ResultStatistics!.Median / 1e9
            );

        yield return Ratio.OfTimes(
            "1,000 rows: the literal algorithms against Classic",
            seconds[nameof(Oracle)],
            seconds[nameof(Classic)],
            300,
            atLeast: true
        );
        yield return Ratio.OfTimes(
            "1,000 rows: Adaptive against Classic",
            seconds[nameof(Adaptive)],
            seconds[nameof(Classic)],
            5
        );
    }
}
