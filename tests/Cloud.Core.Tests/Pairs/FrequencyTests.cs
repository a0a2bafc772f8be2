using System.Text.Json;

namespace Cloud.Core.Tests.Pairs;

public class FrequencyTests
{
    private const int Rows = 150;

    private readonly Column _x;
    private readonly Column _y;
    private readonly Column _site;
    private readonly Column _n;

    /// <summary>One site occurs only in a row of frequency 0, and Y has gaps.</summary>
    public FrequencyTests()
    {
        var random = new SeededRandom(1);
        int[] sites = [.. Enumerable.Range(0, Rows).Select(_ => random.Integer(0, 2))];
        double[] x = Array.ConvertAll(sites, site => (double)site + random.Integer(0, 5));
        _site = Column.FromValues("site", sites.Select((site, row) => row == 0 ? "closed" : $"{"bdf"[site]}ay")) with
        {
            Warnings = [],
        };
        _x = Column.FromNumbers("x", x);
        _y = Column.FromNumbers(
            "y",
            x.Select((value, row) => row % 50 == 7 ? double.NaN : (value * value) + random.Integer(0, 9))
        );
        _n = Column.FromNumbers("n", Enumerable.Range(0, Rows).Select(row => row == 0 ? 0.0 : random.Integer(0, 6)));
    }

    private InferenceOptions Counted => new() { Frequency = _n };

    [Theory]
    [InlineData(InferenceMethod.Adaptive, 0)]
    [InlineData(InferenceMethod.Classic, 5)]
    public void A_pair_equals_its_repeated_rows(InferenceMethod method, int resamples)
    {
        var plain = new InferenceOptions { Method = method, Bootstrap = resamples };
        InferenceOptions counted = plain with { Frequency = _n };
        AssertSame(
            CausalInference.Infer(Repeated(_site), Repeated(_y), plain),
            CausalInference.Infer(_site, _y, counted)
        );
        Assert.Equal(
            CausalInference.Codelengths(Repeated(_x), Repeated(_y), plain),
            CausalInference.Codelengths(_x, _y, counted)
        );
        Assert.Equal(
            CausalInference.StochasticComplexity(Repeated(_y), plain),
            CausalInference.StochasticComplexity(_y, counted)
        );
    }

    [Fact]
    public void Given_columns_are_repeated_too() =>
        AssertSame(
            CausalInference.Infer(Repeated(_x), Repeated(_y), new() { Given = [Repeated(_site)] }),
            CausalInference.Infer(_x, _y, Counted with { Given = [_site] })
        );

    [Fact]
    public void A_screen_equals_its_repeated_rows_and_leaves_the_frequency_out()
    {
        var expected = Screen.Run([Repeated(_x), Repeated(_site)], new() { Target = Repeated(_y), All = true });
        var actual = Screen.Run(
            [_x, _n, _site],
            new()
            {
                Target = _y,
                All = true,
                Inference = Counted,
            }
        );
        Assert.Equal(2, actual.Results.Count);
        Assert.All(expected.Results.Zip(actual.Results), pair => AssertSame(pair.First, pair.Second));
    }

    [Fact]
    public void Repeating_is_not_taken_for_drift()
    {
        Assert.Contains(CausalInference.Infer(Repeated(_x), Repeated(_y)).Warnings, IsOnRowOrder);
        Assert.DoesNotContain(CausalInference.Infer(_x, _y, Counted).Warnings, IsOnRowOrder);
        Assert.DoesNotContain(CausalInference.Infer(_x, _y, Counted with { Given = [_site] }).Warnings, IsOnRowOrder);
        Assert.DoesNotContain(Screen.Run([_x, _y], new() { Inference = Counted }).Warnings, IsOnRowOrder);
    }

    [Fact]
    public void Repeated_measurements_are_blamed_on_the_frequency_and_not_on_duplicates()
    {
        var random = new SeededRandom(2);
        double[] x = [.. Enumerable.Range(0, Rows).Select(_ => random.Uniform())];
        Column[] pair =
        [
            Column.FromNumbers("x", x),
            Column.FromNumbers("y", x.Select(value => value + random.Uniform())),
        ];
        InferenceResult[] results =
        [
            CausalInference.Infer(pair[0], pair[1], Counted),
            Screen.Run(pair, new() { Inference = Counted }).Results[0],
        ];
        Assert.All(results, result =>
            Assert.Contains(result.Warnings, warning => warning.Contains("If 'n' is a weight"))
        );
        Assert.DoesNotContain(results.SelectMany(result => result.Warnings), warning => warning.Contains("duplicates"));
    }

    [Fact]
    public void A_row_without_a_frequency_is_dropped_and_counted()
    {
        InferenceResult whole = CausalInference.Infer(_x, _y, Counted);
        InferenceResult result = CausalInference.Infer(_x, _y, StartingWith(""));
        Assert.Equal((whole.RowCount, whole.DroppedRowCount + 1), (result.RowCount, result.DroppedRowCount));
        Assert.Contains("Left out 1 row with no frequency in 'n'.", result.Warnings);
    }

    [Theory]
    [InlineData("-3", CloudError.InvalidOption, "holds -3.")]
    [InlineData("2.5", CloudError.InvalidOption, "holds 2.5.")]
    [InlineData("many", CloudError.NotNumeric, "holds 'many'.")]
    [InlineData("3000000000", CloudError.LimitExceeded, "is 10,000,000.")]
    [InlineData("1e300", CloudError.LimitExceeded, "is 10,000,000.")]
    public void A_bad_frequency_is_refused(string cell, CloudError expected, string words)
    {
        CloudException error = Refusal(StartingWith(cell));
        Assert.Equal(expected, error.Error);
        Assert.StartsWith("Column 'n'", error.Message);
        Assert.Contains(words, error.Message);
    }

    [Fact]
    public void A_wide_table_has_a_lower_limit()
    {
        IEnumerable<Column> columns = Enumerable.Range(0, 100).Select(i => Column.FromNumbers($"c{i}", _x.Values));
        ScreenOptions options = new() { Inference = StartingWith("1000000") };
        Assert.Contains(
            "1,000,000 for 100 columns",
            Assert.Throws<CloudException>(() => Screen.Run(columns, options)).Message
        );
    }

    [Fact]
    public void A_frequency_that_does_not_fit_the_other_columns_is_refused()
    {
        Assert.Equal(CloudError.NotNumeric, Refusal(new() { Frequency = _site }).Error);
        Assert.Equal(CloudError.SameColumn, Refusal(new() { Frequency = _x }).Error);
        Assert.Equal(CloudError.SameColumn, Refusal(Counted with { Given = [_x] }).Error);
        Assert.Equal(CloudError.InvalidOption, Refusal(Counted with { Time = _x }).Error);
        Assert.Equal(CloudError.LengthMismatch, Refusal(new() { Frequency = Column.FromNumbers("n", [50]) }).Error);
        Assert.Equal(CloudError.NoRows, Refusal(new() { Frequency = Column.FromNumbers("n", new double[Rows]) }).Error);
    }

    private static bool IsOnRowOrder(string warning) => warning.Contains("-Time");

    private static void AssertSame(InferenceResult repeated, InferenceResult counted)
    {
        InferenceResult expected = repeated with
        {
            Warnings = [.. repeated.Warnings.Where(warning => !IsOnRowOrder(warning))],
            NextStep = counted.NextStep,
        };
        Assert.Equal(JsonSerializer.Serialize(expected), JsonSerializer.Serialize(counted));
    }

    private Column Repeated(Column column) =>
        Column.FromValues(
            column.Name,
            Enumerable.Range(0, Rows).SelectMany(row => Enumerable.Repeat(column[row], (int)_n.Values[row]))
        );

    private InferenceOptions StartingWith(string cell) =>
        new() { Frequency = Column.FromValues("n", _n.Values.Skip(1).Select(_n.Label).Prepend(cell)) };

    private CloudException Refusal(InferenceOptions options) =>
        Assert.Throws<CloudException>(() => CausalInference.Infer(_x, _y, options));
}
