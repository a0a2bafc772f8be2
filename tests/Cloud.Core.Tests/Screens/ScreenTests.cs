namespace Cloud.Core.Tests.Screens;

public class ScreenTests
{
    private readonly Draws _draw = new(1000);

    [Fact]
    public void Two_effects_of_one_cause_get_no_arrow()
    {
        double[] b = _draw.Uniform();
        IReadOnlyList<InferenceResult> results = Screen
            .Run(Columns(_draw.From(b, value => value, 0.2), b, _draw.From(b, value => value * value, 0.5)))
            .Results;
        Assert.Equal(
            ["B drives A.", "B drives C.", "A and C are related only through B."],
            results.Select(result => result.Summary)
        );
        Assert.Equal(["B"], results[2].Via);
    }

    [Fact]
    public void A_collider_settles_gaussian_directions()
    {
        double[] a = _draw.Normal(),
            c = _draw.Normal(),
            b = _draw.From([.. a.Zip(c, (u, v) => u + v)], value => value);
        Assert.Equal(Relation.Undecided, Cases.Infer(a, b).Verdict);
        IReadOnlyList<InferenceResult> results = Screen.Run(Columns(a, b, c)).Results;
        Assert.Equal(["B", "B"], results.Select(result => result.Effect));
        Assert.All(results, result => Assert.Equal(result.Verdict, result.Codelengths[0].Model));
    }

    [Fact]
    public void A_target_is_y_and_its_direct_cause_comes_first()
    {
        // With the first seed, the noises of A and C correlate by chance (z = -3.2), which a screen must report.
        var draw = new Draws(1000, seed: 2);
        double[] a = draw.Uniform(),
            b = draw.From(a, value => value, 0.5),
            c = draw.From(b, value => value * value);
        Column[] columns = Columns(a, b, c, draw.Normal());
        IReadOnlyList<InferenceResult> results = Screen.Run(columns, new() { Target = columns[2], All = true }).Results;
        Assert.Equal(
            [("B", "C", ""), ("A", "C", "B"), ("D", "C", "")],
            results.Select(result => (result.X, result.Y, $"{result.Via}"))
        );
        Assert.Equal(Relation.Independent, results[2].Verdict);
    }

    [Fact]
    public void Near_copies_do_not_explain_each_other_away()
    {
        double[] a = _draw.Uniform();
        IReadOnlyList<InferenceResult> results = Screen
            .Run(Columns(a, _draw.From(a, value => value, 0.01), _draw.From(a, value => value)))
            .Results;
        Assert.Single(results, result => result.Y == "C" && result.Via.Count == 0);
    }

    [Fact]
    public void A_wide_table_of_noise_gives_nothing()
    {
        Column[] noise = [.. Enumerable.Range(0, 60).Select(i => Column.FromNumbers($"c{i}", _draw.Normal()))];

        Assert.Empty(Screen.Run(noise).Results);
        Assert.Equal(60 * 59 / 2, Screen.Run(noise, new() { All = true }).Results.Count);
    }

    [Fact]
    public void A_screen_advances_its_progress_and_ends_when_it_is_stopped_midway()
    {
        using var stop = new CancellationTokenSource();
        var progress = new StoppingProgress(stop, at: 0.3);
        var options = new ScreenOptions
        {
            Inference = new() { Progress = progress, ThrottleLimit = 1 },
        };
        Column[] columns = Cloud.Experiments.RandomGraphs.NonLinear(1, 12, 300).Columns;

        Assert.Throws<OperationCanceledException>(() => Screen.Run(columns, options, stop.Token));

        Assert.InRange(progress.Shares[0], 0, 0.1);
        Assert.Single(progress.Shares, share => share >= 0.3);
        Assert.InRange(progress.Shares[^1], 0.3, 0.99);
    }

    private sealed class StoppingProgress(CancellationTokenSource stop, double at) : IProgress<double>
    {
        public List<double> Shares { get; } = [];

        public void Report(double value)
        {
            Shares.Add(value);
            if (value >= at)
            {
                stop.Cancel();
            }
        }
    }

    [Fact]
    public void The_order_of_columns_and_rows_and_the_threads_change_nothing()
    {
        double[] a = Array.ConvertAll(_draw.Uniform(), value => Math.Round(value, 1)),
            b = _draw.From(a, value => value * value),
            c = _draw.From(b, value => value);
        b[5] = c[9] = double.NaN;
        Column[] columns = Columns(a, b, c, _draw.From(a, Math.Sin, 0.3));
        static string[] Lines(Screen screen) =>
            [
                .. screen.Results.Select(result =>
                    $"{result.Summary} {result.RowCount} {result.Confidence:R} {result.Codelengths}"
                ),
            ];

        Screen screen = Screen.Run(columns);

        Assert.Equal(
            Lines(screen),
            Lines(
                Screen.Run(
                    columns.Reverse().Select(column => Column.FromNumbers(column.Name, column.Values.Reverse())),
                    new() { Inference = new() { ThrottleLimit = 1 } }
                )
            )
        );
        Assert.Equal([998, 999, 1000], screen.Results.Select(result => result.RowCount).Distinct().Order());
    }

    [Fact]
    public void Useless_columns_are_skipped_in_one_warning()
    {
        IEnumerable<int> rows = Enumerable.Range(0, 1000);
        Column[] useless =
        [
            Column.FromNumbers("same", new double[1000]),
            Column.FromValues("blank", new string?[1000]),
            Column.FromValues("key", rows.Select(row => $"k{row}")),
            Column.FromValues("row", rows),
            Column.FromValues("at", rows.Select(row => DateTime.UnixEpoch.AddHours(row))),
        ];

        string warning = Assert.Single(Screen.Run([.. Columns(_draw.Normal(), _draw.Normal()), .. useless]).Warnings);

        Assert.Equal(
            "Skipped 'at' (timestamp); 'blank' (empty or nearly so); 'key', 'row' (identifier); 'same' (constant).",
            warning
        );
        Cases.AssertFails(CloudError.TooFewColumns, () => Screen.Run(useless));
    }

    private static Column[] Columns(params double[][] values) =>
        [.. values.Select((column, i) => Column.FromNumbers($"{(char)('A' + i)}", column))];
}
