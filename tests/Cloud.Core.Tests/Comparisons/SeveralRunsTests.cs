using Cloud.Core.Comparisons;
using static Cloud.Core.Tests.Comparisons.Logs;

namespace Cloud.Core.Tests.Comparisons;

public sealed class SeveralRunsTests
{
    private readonly SeededRandom _random = new(1);

    [Fact]
    public void One_run_a_side_warns_that_runs_may_differ_by_more()
    {
        ComparisonResult result = Sides.Of(Runs(100), Runs(106)).Result("ms");

        Assert.Equal(ChangeVerdict.Higher, result.Verdict);
        Assert.Equal([MetricComparisons.LoneRunWarning], result.Warnings);
    }

    [Fact]
    public void A_change_within_what_runs_differ_by_passes() =>
        Sides.Of(Runs(90, 100, 110), Runs(96, 106, 116)).AssertPasses();

    [Fact]
    public void Three_runs_a_side_are_enough()
    {
        ComparisonResult result = Sides.Of(Runs(99, 100, 101), Runs(109, 110, 111)).Result("ms");

        Assert.Equal(ChangeVerdict.Higher, result.Verdict);
        Assert.Equal(10, result.Change!.Value, 0.5);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void One_run_is_held_against_several() =>
        Sides.Of(Runs(99, 100, 101, 102), Runs(130)).AssertFails(failure => failure.Statistic == "Median");

    [Theory]
    [InlineData("machine", "machine")]
    [InlineData("Launch", null)]
    public void The_values_of_a_cluster_are_runs(string column, string? cluster)
    {
        Column[][] before = Runs(90, 100, 110);
        Column[][] after = Runs(96, 106, 116);
        Column[] Stacked(Column[][] runs) =>
            [Numbers(column, 300, row => row / 100), Column.FromNumbers("ms", runs.SelectMany(run => run[0].Values))];

        Sides clustered = Sides.Of(Stacked(before), Stacked(after)).With(options => options with { Cluster = cluster });

        Assert.Equal(Sides.Of(before, after).Printed(), clustered.Printed());
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(15, true)]
    public void Hundreds_of_small_clusters_are_compared(double shift, bool fails)
    {
        Column[] Side(double level)
        {
            double[] users = [.. Enumerable.Range(0, 300).Select(_ => _random.Normal(level, 20))];
            return
            [
                Texts("user", 1200, row => $"u{row / 4}"),
                Numbers("ms", 1200, row => _random.Normal(users[row / 4])),
            ];
        }

        Sides sides = Sides.Of(Side(100), Side(100 + shift)).With(options => options with { Cluster = "user" });

        Assert.Equal(fails, sides.Failures().Length > 0);
        Assert.Equal(2400, sides.Result("ms").RowCount);
    }

    [Fact]
    public void A_column_that_one_of_the_runs_lacks_is_missing()
    {
        Column[] Run() => Readings(_random)[1..];

        Sides
            .Of([Run(), Run(), Run()], [Run(), Run()[..1], Run()])
            .AssertFails(failure => failure is { Column: "cpu", Verdict: ChangeVerdict.Missing });
    }

    [Fact]
    public void A_column_that_is_empty_in_one_of_the_runs_fails()
    {
        Column[] Run() => Readings(_random)[1..];

        Sides
            .Of([Run(), Run(), Run()], [Run(), Run().Changed("cpu", (_, _) => double.NaN), Run()])
            .AssertFails(failure => failure.Column == "cpu");
    }

    private Column[][] Runs(params double[] levels) =>
        [.. levels.Select(level => new[] { Numbers("ms", 100, _ => _random.Normal(level)) })];
}
