using System.Globalization;
using Cloud.Core.Comparisons;

namespace Cloud.Core.Tests.Comparisons;

/// <summary>A baseline and a run, with the options that they need.</summary>
internal sealed record Sides(Column[][] Runs, ComparisonOptions Options)
{
    public static Sides Of(Column[] baseline, Column[] run, string? time = null) => Of([baseline], [run], time);

    public static Sides Of(Column[][] baseline, Column[][] runs, string? time = null) =>
        new(
            runs,
            new ComparisonOptions
            {
                Baseline = baseline,
                Time = time,
                ThrottleLimit = 1,
            }
        );

    /// <summary>One log whose rows are a fixed step apart, and of which the run starts at a row.</summary>
    public static Sides Since(int row, Column[] metrics, double seconds = 60)
    {
        Column time = Logs.Clock(metrics[0].Count, seconds);
        return new Sides(
            [
                [time, .. metrics],
            ],
            new()
            {
                Time = time.Name,
                Since = time[row],
                ThrottleLimit = 1,
            }
        );
    }

    public Sides With(Func<ComparisonOptions, ComparisonOptions> change) => this with { Options = change(Options) };

    /// <summary>With the options that the guide advises: -Worse Higher -MinimumChange 5%.</summary>
    public Sides AsAdvised() => With(options => options with { Worse = ChangeDirection.Higher, MinimumChange = 0.05 });

    public Sides MapRuns(Func<Column[], Column[]> change) => this with { Runs = [.. Runs.Select(change)] };

    public Sides MapBoth(Func<Column[], Column[]> change) =>
        MapRuns(change)
            .With(options => options with { Baseline = options.Baseline?.Select(run => change([.. run])).ToArray() });

    public RunComparison Compare() => RunComparison.Run(Runs, Options);

    public IReadOnlyList<ComparisonResult> Results() => Compare().Results;

    /// <summary>The results as text, with their numbers to a given precision.</summary>
    public string[] Printed(string format = "R") =>
        [
            .. Results()
                .Select(result => $"{result} {result.Onset} {Numbers(format, result.Low, result.Change, result.High)}"),
        ];

    public ComparisonResult Result(string column, string statistic = "Median", string? group = null) =>
        Assert.Single(Results(), result =>
            (result.Column, result.Statistic, result.Group) == (column, statistic, group)
        );

    public Gate Gate(bool isStrict = false) => new(Compare(), Options.MinimumChange, isStrict);

    public ComparisonResult[] Failures() => Gate().Failures;

    public void AssertPasses() => Assert.Empty(Failures().Select(failure => failure.Summary));

    public void AssertFails(Predicate<ComparisonResult> isReason, string context = "")
    {
        ComparisonResult[] failures = Failures();
        Assert.True(
            Array.Exists(failures, isReason),
            $"{context} It failed on: {string.Join(' ', failures.AsEnumerable())}"
        );
    }

    private static string Numbers(string format, params double?[] numbers) =>
        string.Join(' ', numbers.Select(number => number?.ToString(format, CultureInfo.InvariantCulture)));
}
