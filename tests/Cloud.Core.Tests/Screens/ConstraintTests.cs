namespace Cloud.Core.Tests.Screens;

public class ConstraintTests
{
    private const int Rows = 600;

    private readonly Draws _draw = new(Rows);

    [Fact]
    public void A_gaussian_chain_is_undecided_alone() =>
        Assert.Equal(["A ? B", "B ? C"], DirectLinks(Screen.Run(Chain())));

    [Theory]
    [InlineData("A;B;C", "A > B", "B > C")]
    [InlineData("C;B;A", "B > A", "C > B")]
    [InlineData("b;a,c", "B > A", "B > C")]
    [InlineData("A;B", "A > B", "B > C")]
    [InlineData("A,B;C", "A ? B", "B > C")]
    public void Tiers_direct_a_gaussian_chain_without_a_warning(string tiers, string first, string second)
    {
        Screen screen = Screen.Run(Chain(), new() { Tiers = Tiers(tiers) });
        Assert.Equal([first, second], DirectLinks(screen));
        Assert.Empty(screen.Warnings);
    }

    [Fact]
    public void One_known_link_directs_the_rest_of_a_chain()
    {
        Screen screen = Screen.Run(Chain(), new() { KnownLinks = Links("A>B") });
        Assert.Equal(["A > B", "B > C"], DirectLinks(screen));
        Assert.Empty(screen.Warnings);
    }

    [Fact]
    public void A_column_that_nothing_may_drive_starts_the_chain()
    {
        Screen screen = Screen.Run(Chain(), new() { ForbiddenLinks = Links("*>C") });
        Assert.Equal(["B > A", "C > B"], DirectLinks(screen));
        Assert.Empty(screen.Warnings);
    }

    [Fact]
    public void A_link_away_from_the_target_directs_the_link_to_it()
    {
        Column[] chain = Chain();
        Screen screen = Screen.Run(chain, new() { Target = chain[2], KnownLinks = Links("A>B") });
        Assert.Equal(["B > C"], DirectLinks(screen));
    }

    [Fact]
    public void A_wildcard_at_both_ends_links_no_column_to_itself()
    {
        Screen screen = Screen.Run(Chain(), new() { KnownLinks = Links("B>*") });
        Assert.Equal(["B > A", "B > C"], DirectLinks(screen));
    }

    [Fact]
    public void Classic_states_no_arrow_against_the_tiers()
    {
        Column[] curve = Curve();
        var classic = new ScreenOptions { Inference = new() { Method = InferenceMethod.Classic } };
        Assert.Equal("A", Screen.Run(curve, classic).Results[0].Cause);
        Assert.NotEqual("A", Screen.Run(curve, classic with { Tiers = Tiers("B;A") }).Results[0].Cause);
    }

    [Theory]
    [InlineData("B;A", "", "", "-Tier")]
    [InlineData("", "B>A", "", "-KnownLink")]
    [InlineData("", "", "A>B", "-ForbiddenLink")]
    public void A_clear_arrow_against_a_constraint_warns(string tiers, string known, string forbidden, string option)
    {
        Screen screen = Screen.Run(Curve(), Options(tiers, known, forbidden));
        Assert.StartsWith(
            $"The data disagrees with {option}: on its own it says that 'A' drives 'B'",
            Assert.Single(screen.Warnings)
        );
        Assert.NotEqual("A", Assert.Single(screen.Results).Cause);
    }

    [Fact]
    public void A_clear_arrow_with_the_constraints_does_not_warn() =>
        Assert.Empty(Screen.Run(Curve(), Options("A;B", "A>B", "B>A")).Warnings);

    [Fact]
    public void A_link_that_is_forbidden_both_ways_warns()
    {
        Screen screen = Screen.Run(Chain(), Options("A;B", "", "A>B"));
        Assert.Contains(
            "-ForbiddenLink and -Tier: on its own it says that 'A' and 'B' are directly related",
            Assert.Single(screen.Warnings)
        );
    }

    [Fact]
    public void A_known_link_that_does_not_show_is_kept_with_a_warning()
    {
        Screen screen = Screen.Run(Columns(_draw.Normal(), _draw.Normal()), new() { KnownLinks = Links("A>B") });
        Assert.Equal(["A > B"], DirectLinks(screen));
        Assert.Contains("no direct link from 'A' to 'B'", Assert.Single(screen.Warnings));
    }

    [Fact]
    public void Tiers_hold_at_every_lag()
    {
        double[] a = _draw.Drift(0.5);
        Column[] series = Columns(a, _draw.From([0, .. a[..^1]], value => value));

        Screen agreeing = Screen.Run(series, Options("A;B", "A>B", "") with { Inference = OverTime() });
        Screen opposed = Screen.Run(series, Options("B;A", "", "") with { Inference = OverTime() });

        Assert.Equal(("A", 1), (agreeing.Results[0].Cause, agreeing.Results[0].Lag));
        Assert.Empty(agreeing.Warnings);
        Assert.DoesNotContain(opposed.Results, result => result.Cause == "A");
        Assert.Contains("'A' drives 'B'", Assert.Single(opposed.Warnings));
    }

    [Fact]
    public void Feedback_against_the_tiers_warns()
    {
        double[] a = _draw.Normal();
        double[] b = _draw.Normal();
        for (int step = 1; step < Rows; step++)
        {
            a[step] += 0.6 * b[step - 1];
            b[step] += 0.6 * a[step - 1];
        }

        Screen screen = Screen.Run(Columns(a, b), new() { Tiers = Tiers("A;B"), Inference = OverTime() });

        Assert.Contains("'A' and 'B' drive each other", Assert.Single(screen.Warnings));
    }

    [Theory]
    [InlineData("A,B;B,C", "", "", "-Tier has 'B' in both tier 1 and tier 2")]
    [InlineData("*;C", "", "", "-Tier has 'C' in both tier 1 and tier 2")]
    [InlineData("A;B", "B>A", "", "'B' drives 'A', but -Tier puts 'B' in tier 2, after 'A' in tier 1")]
    [InlineData("", "A>B", "*>B", "-KnownLink says that 'A' drives 'B', but -ForbiddenLink forbids that")]
    [InlineData("", "A>B,B>A", "", "cycle: 'A' -> 'B' -> 'A'")]
    [InlineData("", "C>A,B>C,A>B", "", "cycle: 'A' -> 'B' -> 'C' -> 'A'")]
    [InlineData("", "A>B,B>C,C>B", "", "cycle: 'B' -> 'C' -> 'B'")]
    [InlineData("", "A>A", "", "'A' as both Cause and Effect")]
    [InlineData("", "A>", "", "-KnownLink has an empty name")]
    public void A_contradiction_names_both_sides(string tiers, string known, string forbidden, string expected)
    {
        ScreenOptions options = Options(tiers, known, forbidden);
        CloudException error = Cases.AssertFails(CloudError.InvalidOption, () => Screen.Run(Chain(), options));
        Assert.Contains(expected, error.Text);
    }

    [Fact]
    public void Two_paths_to_one_column_are_no_cycle() =>
        Assert.Equal(["A > B", "A > C", "B > C"], DirectLinks(Screen.Run(Chain(), Options("", "A>B,B>C,A>C", ""))));

    [Fact]
    public void A_known_link_needs_its_arrow_among_the_candidates()
    {
        Column[] chain = Chain();
        var options = new ScreenOptions
        {
            KnownLinks = Links("B>A"),
            Inference = new() { Candidates = [Relation.Independent, Relation.XCausesY] },
        };

        CloudException error = Cases.AssertFails(CloudError.InvalidOption, () => Screen.Run(chain, options));

        Assert.Contains("-Candidate rules that out. Add YCausesX", error.Text);
        Assert.Equal(["B > A"], DirectLinks(Screen.Run(chain, options with { Target = chain[0] })));
    }

    [Fact]
    public void Feedback_cannot_be_declared()
    {
        var options = new ScreenOptions { KnownLinks = Links("A>B,B>A"), Inference = OverTime() };
        CloudException error = Cases.AssertFails(CloudError.InvalidOption, () => Screen.Run(Chain(), options));
        Assert.Contains("Feedback over time cannot be declared", error.Text);
    }

    [Theory]
    [InlineData("A;Z", "", "")]
    [InlineData("", "A>Z", "")]
    [InlineData("", "", "Z>A")]
    public void An_unknown_name_is_an_error(string tiers, string known, string forbidden) =>
        Cases.AssertFails(CloudError.ColumnNotFound, () => Screen.Run(Chain(), Options(tiers, known, forbidden)));

    [Theory]
    [InlineData("A;Z*", "'Z*' in -Tier fits no column.")]
    [InlineData("A,B", "One tier orders nothing")]
    public void Tiers_that_order_nothing_warn(string tiers, string expected)
    {
        Screen screen = Screen.Run(Chain(), new() { Tiers = Tiers(tiers) });
        Assert.StartsWith(expected, Assert.Single(screen.Warnings));
        Assert.Equal(["A ? B", "B ? C"], DirectLinks(screen));
    }

    [Fact]
    public void Skipped_and_given_columns_may_be_named()
    {
        Column[] columns = [.. Chain(), Column.FromNumbers("same", new double[Rows])];
        ScreenOptions options = Options("same,held;A;B;C", "same>A,held>B", "C>held") with
        {
            Inference = new() { Given = [Column.FromNumbers("held", _draw.Normal())] },
        };
        Assert.Equal(["A > B", "B > C"], DirectLinks(Screen.Run(columns, options)));
    }

    private static ScreenOptions Options(string tiers, string known, string forbidden) =>
        new()
        {
            Tiers = Tiers(tiers),
            KnownLinks = Links(known),
            ForbiddenLinks = Links(forbidden),
        };

    private static InferenceOptions OverTime() =>
        new() { Time = Column.FromValues("step", Enumerable.Range(0, Rows)), MaxLag = 2 };

    private static string[][] Tiers(string text) =>
        [.. text.Split(';', StringSplitOptions.RemoveEmptyEntries).Select(tier => tier.Split(','))];

    private static ColumnLink[] Links(string text) =>
        [
            .. text.Split(',', StringSplitOptions.RemoveEmptyEntries)
                .Select(link => link.Split('>'))
                .Select(ends => new ColumnLink(ends[0], ends[1])),
        ];

    private static string[] DirectLinks(Screen screen) =>
        [.. screen.Results.Where(result => result.Via.Count == 0).Select(Describe).Order(StringComparer.Ordinal)];

    private static string Describe(InferenceResult result) =>
        result.Cause is null ? $"{result.X} ? {result.Y}" : $"{result.Cause} > {result.Effect}";

    private static Column[] Columns(params double[][] values) =>
        [.. values.Select((column, i) => Column.FromNumbers($"{(char)('A' + i)}", column))];

    /// <summary>Linear and Gaussian, so three graphs are equally short.</summary>
    private Column[] Chain()
    {
        double[] a = _draw.Normal();
        double[] b = _draw.From(a, value => value);
        return Columns(a, b, _draw.From(b, value => value));
    }

    private Column[] Curve()
    {
        double[] a = _draw.Uniform();
        return Columns(a, _draw.From(a, value => value * value, 0.3));
    }
}
