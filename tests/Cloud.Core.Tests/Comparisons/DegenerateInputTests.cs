using Cloud.Core.Comparisons;
using static Cloud.Core.Tests.Comparisons.Logs;

namespace Cloud.Core.Tests.Comparisons;

public sealed class DegenerateInputTests
{
    private static readonly int[] RowCounts = [0, 1, 1, 2, 3, 5, 9, 12, 40, 160];

    [Fact]
    public void Odd_tables_give_a_clear_error_or_finite_results()
    {
        const int Trials = 1000;
        int answered = 0;
        for (int seed = 1; seed <= Trials; seed++)
        {
            Sides sides = OddSides(new SeededRandom(seed));
            try
            {
                RunComparison comparison = sides.Compare();
                Assert.All(comparison.Results, AssertFinite);
                Assert.All(new Gate(comparison, sides.Options.MinimumChange, isStrict: false).Warnings, AssertFinite);
                answered++;
            }
            catch (CloudException error)
            {
                AssertFinite(error.Message);
            }
        }

        Assert.InRange(answered, Trials / 3, Trials);
    }

    [Fact]
    public void A_side_without_rows_is_refused()
    {
        Column[] none = [Column.FromNumbers("ms", [])];
        Column[] some = [Column.FromNumbers("ms", [1.5, 2.5])];

        Cases.AssertFails(CloudError.TooFewRows, Sides.Of(none, some).Compare);
        Cases.AssertFails(CloudError.NoRows, Sides.Of(some, none).Compare);
    }

    [Fact]
    public void Columns_of_unequal_length_are_refused()
    {
        Column[] uneven = [Column.FromNumbers("a", [1, 2]), Column.FromNumbers("b", [1])];

        Cases.AssertFails(CloudError.LengthMismatch, Sides.Of(uneven, uneven).Compare);
    }

    [Theory]
    [InlineData(7, ChangeVerdict.Same)]
    [InlineData(8, ChangeVerdict.Higher)]
    public void Constants_are_compared_exactly(double after, ChangeVerdict verdict) =>
        Assert.Equal(
            verdict,
            Sides.Of([Numbers("allocs", 5, _ => 7)], [Numbers("allocs", 5, _ => after)]).Result("allocs").Verdict
        );

    [Fact]
    public void Rows_that_all_have_one_time_still_show_their_noise()
    {
        var random = new SeededRandom(1);
        Column[] Side(double level) => [Clock(50, seconds: 0), Numbers("ms", 50, _ => random.Normal(level, 10))];

        Sides.Of(Side(100), Side(100), Time).AssertPasses();
        Sides.Of(Side(100), Side(130), Time).AssertFails(failure => failure.Column == "ms");
    }

    private static void AssertFinite(ComparisonResult result)
    {
        double?[] numbers =
        [
            result.Before,
            result.After,
            result.Change,
            result.Low,
            result.High,
            result.RelativeChange,
        ];
        Assert.True(numbers.OfType<double>().All(double.IsFinite), $"{result.Statistic} {string.Join(' ', numbers)}");
        Assert.False(result.Low > result.High, $"{result.Statistic} {result.Low} > {result.High}");
        AssertFinite(result.Summary);
    }

    private static void AssertFinite(string text) => Assert.DoesNotMatch("NaN|Infinity|∞", text);

    private static Sides OddSides(SeededRandom random)
    {
        T Any<T>(params T[] choices) => choices[random.Integer(0, choices.Length - 1)];
        Func<int, double>[] numbers =
        [
            _ => 0,
            _ => 7,
            _ => double.NaN,
            _ => random.Normal(),
            _ => random.Normal(1e30, 1e29),
            _ => random.Normal(0, 1e-30),
            _ => random.Integer(0, 1),
            _ => random.Uniform() < 0.8 ? double.NaN : random.Normal(),
            row => row,
            row => row * row,
            row => row == 1 ? 1e9 : 0,
        ];
        Func<int, string>[] texts = [_ => "a", _ => "", _ => Any("a", "b", ""), row => $"n{row % 3}", row => $"n{row}"];
        Func<int, double> timeOf = Any<Func<int, double>>(
            row => row,
            row => row / 4,
            _ => 5,
            _ => random.Integer(0, 50),
            row => row == 2 ? double.NaN : row
        );
        (Func<int, double> usual, Func<int, string> label) = (Any(numbers), Any(texts));
        Column[] Table(int rows) =>
            [
                Numbers("t", rows, timeOf),
                Numbers("ms", rows, Any(usual, usual, Any(numbers))),
                Texts("label", rows, Any(label, label, Any(texts))),
                Numbers("Error", rows, Any(numbers)),
            ];
        Column[][] Side() => [.. Enumerable.Range(0, Any(1, 1, 3)).Select(_ => Table(Any(RowCounts)))];

        bool followsBaseline = Any(false, false, true);
        var options = new ComparisonOptions
        {
            Baseline = followsBaseline ? null : Side(),
            Time = followsBaseline ? "t" : Any("t", null),
            Since = followsBaseline ? Any(1, 2, 10, 30) : null,
            GroupBy = Any<string[]?>(null, null, ["label"]),
            Given = Any<string[]?>(null, null, null, null, ["Error"]),
            Cluster = Any(null, null, null, null, "label"),
            Statistics = Any<string[]?>(null, null, ["Mean", "P90"]),
            MinimumChange = Any(0, 0.05),
            ThrottleLimit = 1,
        };
        return new Sides(followsBaseline ? [Table(Any(12, 40, 160))] : Side(), options);
    }
}
