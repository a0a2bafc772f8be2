using Cloud.Core.Tables;

namespace Cloud.Core.Tests.Reporting;

public sealed class PairChartTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();
    private readonly Draws _draw = new(400);

    public void Dispose() => _folder.Delete(recursive: true);

    [Fact]
    public void Two_categories_are_drawn_as_shares()
    {
        InferenceOptions counted = new() { Frequency = Column.FromNumbers("n", [900, 100, 10, 40]) };
        string svg = Report.Render([Cases.Infer([0, 0, 1, 1], [0, 1, 0, 1], counted)], ReportFormat.Svg);
        Assert.All([">90.0%<", ">10.0%<", ">20.0%<", ">80.0%<"], share => Assert.Contains(share, svg));
    }

    [Fact]
    public void A_column_of_two_values_is_drawn_as_two_groups()
    {
        double[] covariate = _draw.Normal();
        double[] flag = Array.ConvertAll(_draw.From(covariate, value => value), value => value > 0 ? 1d : 0);
        double[] y = _draw.From(flag, value => 2 * value);
        InferenceOptions[] ways =
        [
            new(),
            new() { XType = ColumnType.Continuous },
            new() { Given = [Column.FromNumbers("z", covariate)] },
        ];
        Assert.All(ways, options => Assert.Equal(["0", "1"], Cases.Infer(flag, y, options).Chart!.X.Labels));
    }

    [SkippableFact]
    public void No_text_is_clipped_or_lies_on_another()
    {
        double[] x = _draw.Uniform();
        double[] y = _draw.From(x, value => value * value * value);
        Column Numbers(string name, double[] values, double scale) =>
            Column.FromNumbers(name, Array.ConvertAll(values, value => value * scale));
        Column Text(string name, double[] values, int levels, string label) =>
            new(name, Array.ConvertAll(values, value => Math.Floor(Math.Abs(value) * 12) % levels))
            {
                Kind = ValueKind.Text,
                Labels = [.. Enumerable.Range(0, levels).Select(level => $"{level:00}{label}")],
            };

        const string Long = "mean_memory_committed_by_the_worker_processes_of_the_web_farm";
        const string Wide = "MAXIMUM_WORKING_MEMORY_WHEN_WARM_MEGABYTES_PER_WORKER";
        (string Name, Column X, Column Y)[] cases =
        [
            ("long", Numbers(Long, x, 1), Numbers(Wide, y, 1)),
            ("large", Numbers("requests_per_second", x, 1e5), Numbers("bytes_sent_per_second", y, 1e9)),
            ("small", Numbers("a", x, 1e-4), Numbers("b", y, 1e-7)),
            ("groups", Text(Long, x, 3, " Amazon Web Services"), Numbers(Wide, y, 1e4)),
            ("some", Text("region", x, 5, " WEST MW"), Text("service", y, 9, " Elastic Compute")),
            ("many", Text(Wide, x, 24, " Amazon Web Services"), Text(Long, y, 16, " MEMORY WORKER")),
        ];
        Column time = new("time", [.. x.Select((_, step) => 1.7e9 + (60 * step))]) { Kind = ValueKind.Date };
        (string Name, InferenceResult Result)[] results =
        [
            .. cases.Select(pair => (pair.Name, CausalInference.Infer(pair.X, pair.Y))),
            ("dates", CausalInference.Infer(time, Numbers(Wide, y, 1))),
            ("series", CausalInference.Infer(Numbers(Long, x, 1e5), Numbers(Wide, y, 1e9), new() { Time = time })),
        ];
        PictureLayout.Check(
            results.Select(named => (named.Name, Report.Render([named.Result], ReportFormat.Svg))),
            _folder
        );
    }
}
