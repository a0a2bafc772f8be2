namespace Cloud.Core.Tests.Pairs;

public class PanelTests
{
    private const int Seeds = 4;

    [Theory]
    [InlineData("numbers", 2)]
    [InlineData("numbers", 4)]
    [InlineData("flag", 4)]
    [InlineData("flags", 4)]
    [InlineData("categories", 6)]
    public void The_levels_of_small_groups_are_no_link(string kind, int size)
    {
        Assert.All(Enumerable.Range(1, Seeds), seed =>
        {
            Table table = Groups(kind, size, effect: 0, seed);
            Assert.Equal(Relation.Independent, Infer(table).BestModel);
        });
    }

    [Theory]
    [InlineData("numbers", 2)]
    [InlineData("numbers", 4)]
    [InlineData("flag", 4)]
    [InlineData("flags", 4)]
    [InlineData("categories", 6)]
    public void An_effect_within_small_groups_is_found(string kind, int size)
    {
        Table table = Groups(kind, size, effect: 1, seed: 1);
        Assert.NotEqual(Relation.Independent, Infer(table).BestModel);
        Assert.Contains(Screened(table).Results, result => result.BestModel != Relation.Independent);
    }

    [Fact]
    public void An_effect_within_groups_has_its_size()
    {
        Table table = Groups("flag", size: 4, effect: 1, seed: 1);
        InferenceOptions options = OptionsFor(table) with { Candidates = [Relation.XCausesY, Relation.Independent] };
        Assert.InRange(CausalInference.Infer(table["x"], table["y"], options).EffectSize!.Value, 0.8, 1.2);
    }

    [Fact]
    public void A_screen_of_more_groups_than_it_codes_finds_no_link()
    {
        Table table = Groups("flag", size: 4, effect: 0, seed: 1, count: 4000);
        Assert.All(Screened(table).Results, result => Assert.Equal(Relation.Independent, result.BestModel));
    }

    [Fact]
    public void Subjects_may_be_numbered()
    {
        Table table = Groups("flag", size: 4, effect: 0, seed: 1);
        var options = new InferenceOptions { Given = [Column.FromNumbers("person", table["subject"].Values)] };
        Assert.Equal(Relation.Independent, CausalInference.Infer(table["x"], table["y"], options).BestModel);
    }

    [Fact]
    public void A_trait_of_the_subjects_is_undecided()
    {
        Table table = Groups("numbers", size: 4, effect: 0, seed: 1);
        var trait = Column.FromNumbers("trait", table["subject"].Values.Select(Math.Sin));
        InferenceResult result = CausalInference.Infer(trait, table["y"], OptionsFor(table));
        Assert.Equal(Relation.Undecided, result.Verdict);
        Assert.Contains(result.Warnings, warning => warning.Contains("never changes", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(60, 12, 0)]
    [InlineData(60, 12, 0.1)]
    [InlineData(600, 6, 0)]
    [InlineData(3, 300, 0.1)]
    public void Short_series_show_a_lag_together(int subjects, int steps, double lost)
    {
        Table table = Series(subjects, steps, lost, effect: 0.7, seed: 1);
        InferenceResult result = Infer(table);
        Assert.Equal((Relation.XCausesY, 1), (result.Verdict, result.Lag));

        InferenceResult screened = Assert.Single(Screened(table).Results);
        Assert.Equal((Relation.XCausesY, 1), (screened.Verdict, screened.Lag));
    }

    [Theory]
    [InlineData(60, 12, 0)]
    [InlineData(60, 12, 0.1)]
    [InlineData(600, 6, 0)]
    [InlineData(3, 300, 0.1)]
    public void Levels_and_a_shared_trend_are_no_link(int subjects, int steps, double lost)
    {
        Assert.All(Enumerable.Range(1, Seeds), seed =>
            Assert.Equal(Relation.Independent, Infer(Series(subjects, steps, lost, effect: 0, seed)).BestModel)
        );
    }

    [Fact]
    public void No_lag_crosses_from_one_subject_to_the_next()
    {
        // Laid end to end, y would be x five steps later.
        const int Steps = 5;
        Table table = Series(subjects: 200, Steps, lost: 0, effect: 0, seed: 1);
        double[] x = table["x"].Values;
        var y = Column.FromNumbers("y", [.. x[^Steps..], .. x[..^Steps]]);
        Assert.Equal(Relation.Independent, CausalInference.Infer(table["x"], y, OptionsFor(table)).BestModel);
    }

    [Fact]
    public void The_order_of_the_rows_changes_nothing()
    {
        Table[] tables = [Groups("flag", 4, effect: 1, seed: 1), Series(60, 12, lost: 0.1, effect: 0.7, seed: 1)];
        Assert.All(tables, table =>
        {
            int[] order = [.. Enumerable.Range(0, table.RowCount)];
            new SeededRandom(1).Shuffle<int>(order);
            Assert.Equal(Infer(table).Codelengths, Infer(table.Take(order)).Codelengths);
        });
    }

    private static InferenceOptions OptionsFor(Table table) =>
        new() { Given = [table["subject"]], Time = table.Columns.FirstOrDefault(column => column.Name == "year") };

    private static InferenceResult Infer(Table table) =>
        CausalInference.Infer(table["x"], table["y"], OptionsFor(table));

    private static Screen Screened(Table table) =>
        Screen.Run([table["x"], table["y"]], new ScreenOptions { Inference = OptionsFor(table), All = true });

    private static Table TableOf(params Column[] columns) => new(columns, columns[0].Count, new());

    /// <summary>Each subject has a level that raises both x and y.</summary>
    private static Table Groups(string kind, int size, double effect, int seed, int count = 300)
    {
        var random = new SeededRandom(seed);
        List<(string Subject, double X, double Y)> rows = [];
        for (int subject = 0; subject < count; subject++)
        {
            double level = random.Normal();
            for (int visit = 0; visit < size; visit++)
            {
                double x = level + random.Normal();
                x = kind == "numbers" ? x : Convert.ToDouble(x > 0);
                rows.Add(($"s{subject}", x, (1.5 * level) + (effect * x) + random.Normal()));
            }
        }

        string[] grades = ["low", "fair", "high"];
        Column y = kind switch
        {
            "flags" => Column.FromValues("y", rows.Select(row => row.Y > 0)),
            "categories" => Column.FromValues("y", rows.Select(row => grades[(int)Math.Clamp(row.Y + 1.5, 0, 2)])),
            _ => Column.FromNumbers("y", rows.Select(row => row.Y)),
        };
        return TableOf(
            Column.FromValues("subject", rows.Select(row => row.Subject)),
            Column.FromNumbers("x", rows.Select(row => row.X)),
            y
        );
    }

    /// <summary>Both series have the subject's level, a trend and a memory. Lost rows bring unequal lengths too.</summary>
    private static Table Series(int subjects, int steps, double lost, double effect, int seed)
    {
        const int BurnIn = 20;
        var random = new SeededRandom(seed);
        List<(string Subject, double Year, double X, double Y)> rows = [];
        for (int subject = 0; subject < subjects; subject++)
        {
            double level = random.Normal(0, 3);
            int first = lost > 0 ? random.Integer(0, steps / 4) : 0;
            (double x, double y) = (0, 0);
            for (int step = -BurnIn; step < steps; step++)
            {
                (x, y) = ((0.5 * x) + random.Normal(), (0.4 * y) + (effect * x) + random.Normal());
                double shared = level + (3.0 * step / steps);
                if (step >= first && random.Uniform() >= lost)
                {
                    rows.Add(($"s{subject}", 2000 + step, shared + x, shared + y));
                }
            }
        }

        return TableOf(
            Column.FromValues("subject", rows.Select(row => row.Subject)),
            Column.FromNumbers("year", rows.Select(row => row.Year)),
            Column.FromNumbers("x", rows.Select(row => row.X)),
            Column.FromNumbers("y", rows.Select(row => row.Y))
        );
    }
}
