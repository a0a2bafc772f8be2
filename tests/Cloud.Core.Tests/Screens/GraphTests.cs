using Cloud.Core.Models.Graphs;
using Cloud.Core.Tables;
using Cloud.Experiments;

namespace Cloud.Core.Tests.Screens;

public class GraphTests
{
    private readonly Draws _draw = new(1000);

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 9)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Shuffling_and_renaming_change_no_verdict(int seed)
    {
        Column[] columns = AnyTable(seed).Columns;
        var random = new SeededRandom(seed);
        int[] rows = [.. Enumerable.Range(0, columns[0].Count)];
        int[] places = [.. Enumerable.Range(0, columns.Length)];
        random.Shuffle<int>(rows);
        random.Shuffle<int>(places);
        Column[] shuffled = [.. places.Select((place, i) => Relabelled(columns[place], $"n{i}", rows))];
        Dictionary<string, string> oldNames = shuffled
            .Zip(places)
            .ToDictionary(pair => pair.First.Name, pair => columns[pair.Second].Name);

        Assert.Equal(Findings(columns, name => name), Findings(shuffled, name => oldNames[name]));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_related_column_has_a_direct_link(int seed)
    {
        IReadOnlyList<InferenceResult> results = AnyTable(seed).Screen().Results;
        static HashSet<string> Names(IEnumerable<InferenceResult> some) =>
            [.. some.SelectMany(result => (string[])[result.X, result.Y])];
        Assert.NotEmpty(results);
        Assert.Equal(Names(results), Names(results.Where(result => result.Via.Count == 0)));
    }

    [Fact]
    public void Curved_graphs_are_found()
    {
        var score = GraphScore.Of(4, seed => RandomGraphs.NonLinear(100 + seed, 8, 1500));
        Assert.InRange(score.Right, 0.85 * score.TrueArrows, score.TrueArrows);
        Assert.InRange(score.Stated - score.Right, 0, 2);
    }

    [Fact]
    public void Equally_short_graphs_give_no_arrow()
    {
        double[][] chain = [_draw.Normal(), [], [], [], []];
        for (int i = 1; i < chain.Length; i++)
        {
            chain[i] = _draw.From(chain[i - 1], value => 0.8 * value);
        }

        InferenceResult[] direct = Direct(Columns(chain));
        Assert.Equal(["AB", "BC", "CD", "DE"], direct.Select(result => result.X + result.Y).Order());
        Assert.All(direct, result => Assert.Equal(Relation.Undecided, result.Verdict));
    }

    [Fact]
    public void A_product_of_parents_is_a_collider()
    {
        double[] a = _draw.Normal();
        double[] b = _draw.Normal();
        double[] c = _draw.From([.. a.Zip(b, (u, v) => u * v)], value => value, 0.3);
        Assert.Equal(["C", "C"], Direct(Columns(a, b, c)).Select(result => result.Effect));
    }

    [Fact]
    public void A_mediator_with_gaps_still_explains_its_chain()
    {
        double[] a = _draw.Normal();
        double[] b = _draw.From(a, value => value);
        double[] c = _draw.From(b, value => value);
        double[] gappy = [.. b.Select((value, row) => row % 3 == 0 ? double.NaN : value)];
        InferenceResult ends = Assert.Single(Screen.Run(Columns(a, gappy, c)).Results, result =>
            result is { X: "A", Y: "C" }
        );
        Assert.Equal(["B"], ends.Via);
    }

    [Fact]
    public void A_column_gains_nothing_by_missing_the_hard_rows()
    {
        double[] a = _draw.Uniform();
        double[] b = _draw.From(a, value => value * value, 0.5);
        double[] mostlyMissing = [.. _draw.Normal().Select((value, row) => row % 4 == 0 ? value : double.NaN)];
        Assert.Equal("A drives B.", Assert.Single(Screen.Run(Columns(a, b, mostlyMissing)).Results).Summary);
    }

    [Fact]
    public void A_link_too_weak_for_the_sample_is_not_explained_away()
    {
        var draw = new Draws(50_000);
        double[] a = draw.Normal();
        double[] b = draw.From(a, value => value);
        double[] c = draw.From([.. a.Zip(b, (u, v) => (0.1 * u) + v)], value => value);
        double[][] noise = [.. Enumerable.Range(0, 7).Select(_ => draw.Normal())];
        Assert.Contains(Direct(Columns([a, b, c, .. noise])), result => result is { X: "A", Y: "C" });
    }

    [Fact]
    public void A_setting_is_preferred_to_a_reading_of_it()
    {
        double[] setting = _draw.Uniform();
        double[] effect = _draw.From(setting, value => 0.3 * value * value);
        Column[] columns = Columns(setting, _draw.From(setting, value => value, 0.03), effect);
        Assert.Equal("A", Assert.Single(Direct(columns), result => result.Y == "C").X);
    }

    [Fact]
    public void A_collider_and_what_follows_it_are_not_open()
    {
        // 0 - 1 → 3 ← 2, and 3 → 4.
        int[][] parents =
        [
            [],
            [0],
            [],
            [1, 2],
            [3],
        ];
        var equivalents = new EquivalenceClass([0, 1, 2, 3, 4], parents);
        Edge[] edges = [new(0, 1), new(1, 3), new(2, 3), new(3, 4)];
        Assert.Equal([true, false, false, false], edges.Select(equivalents.IsReversible));
    }

    [Fact]
    public void A_separator_blocks_every_path_and_no_more()
    {
        // 0 → 1 → 4, with 2 a cause of both 1 and 4, and 3 a cause of 4 alone.
        var ancestry = new Ancestry(5, 0, [new(0, 1), new(1, 4), new(2, 1), new(2, 4), new(3, 4)]);
        Assert.Equal([1, 2], ancestry.Separator(0, 4));
        Assert.False(ancestry.AreConnected(0, 3));
    }

    private static KnownGraph AnyTable(int seed) =>
        (seed % 3) switch
        {
            0 => RandomGraphs.NonLinear(seed, 7, 400),
            1 => RandomGraphs.LinearGaussian(seed, 7, 400),
            _ => RandomNetworks.Draw(seed, 7, 2000),
        };

    /// <summary>The rows in another order, and categories under names that sort the other way.</summary>
    private static Column Relabelled(Column column, string name, int[] rows) =>
        column.Kind == ValueKind.Text
            ? Column.FromValues(name, rows.Select(row => $"level {9 - column.Values[row]}"))
            : Column.FromNumbers(name, rows.Select(row => column.Values[row]));

    private static string[] Findings(Column[] columns, Func<string, string> name)
    {
        string Finding(InferenceResult result)
        {
            string pair = string.Join('-', new[] { name(result.X), name(result.Y) }.Order());
            string verdict = result.Cause is { } cause ? name(cause) : $"{result.Verdict}";
            return $"{pair}: {verdict} {result.Confidence:0.0000} via {string.Join(',', result.Via.Select(name).Order())}";
        }

        return [.. Screen.Run(columns).Results.Select(Finding).Order()];
    }

    private static InferenceResult[] Direct(Column[] columns) =>
        [.. Screen.Run(columns).Results.Where(result => result.Via.Count == 0)];

    private static Column[] Columns(params double[][] values) =>
        [.. values.Select((column, i) => Column.FromNumbers($"{(char)('A' + i)}", column))];
}
