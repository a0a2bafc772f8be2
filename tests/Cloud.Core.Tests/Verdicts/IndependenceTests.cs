using Cloud.Core.Numerics;
using Cloud.Core.Tables;
using Cloud.Core.Verdicts;

namespace Cloud.Core.Tests.Verdicts;

public class IndependenceTests
{
    // 19.0% against 18.2% of 45,000 each: p = 0.0015 without a continuity correction.
    private static readonly Column Arm = new("arm", [0, 0, 1, 1]) { Kind = ValueKind.Text, Labels = ["a", "b"] };
    private static readonly Column Kept = new("kept", [1, 0, 1, 0]) { Kind = ValueKind.Boolean };
    private static readonly Column Counts = Column.FromNumbers("n", [8560, 36440, 8190, 36810]);

    [Fact]
    public void A_faint_difference_of_shares_is_not_independent()
    {
        InferenceResult alone = CausalInference.Infer(Arm, Kept, new() { Frequency = Counts });
        Screen screen = Screen.Run(
            [Arm, Kept],
            new()
            {
                All = true,
                Inference = new() { Frequency = Counts },
            }
        );

        Assert.All([alone, Assert.Single(screen.Results)], result =>
        {
            Assert.Equal(Relation.Undecided, result.Verdict);
            Assert.Contains("p = 0.0015", result.Summary);
            Assert.Equal(0.0133, result.LargestEffect!.Value, 0.0001);
        });
    }

    [Fact]
    public void Nor_is_it_with_a_column_held_fixed()
    {
        static Column Twice(Column column) => column with { Values = [.. column.Values, .. column.Values] };
        var options = new InferenceOptions
        {
            Frequency = Column.FromNumbers("n", [4280, 18220, 4095, 18405, 4280, 18220, 4095, 18405]),
            Given = [Column.FromNumbers("site", [0, 0, 0, 0, 1, 1, 1, 1])],
        };

        InferenceResult result = CausalInference.Infer(Twice(Arm), Twice(Kept), options);

        Assert.Equal(Relation.Undecided, result.Verdict);
        Assert.Equal(0.0133, result.LargestEffect!.Value, 0.0003);
    }

    [Fact]
    public void Classic_keeps_the_verdict_of_its_codes()
    {
        var draw = new Draws(2000);
        double[] x = draw.Normal();
        double[] y = draw.From(x, value => 0.11 * value);

        InferenceResult result = Cases.Infer(x, y, new() { Method = InferenceMethod.Classic });

        Assert.True(Correlation.Pearson(x, y) * Math.Sqrt(x.Length) > 2.6);
        Assert.Equal((Relation.Independent, null), (result.Verdict, result.LargestEffect));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void No_pair_with_a_clear_correlation_is_independent(bool holdsColumn)
    {
        const int Rows = 2000;
        const double CriticalZ = 2.65;
        int clear = 0;
        for (int seed = 1; seed <= 12; seed++)
        {
            var draw = new Draws(Rows, seed);
            double[] x = draw.Normal();
            double[] y = draw.From(x, value => 0.065 * value);
            InferenceOptions options = new() { Given = holdsColumn ? [Column.FromNumbers("z", draw.Normal())] : null };
            if (Correlation.Pearson(x, y) * Math.Sqrt(Rows) > CriticalZ)
            {
                clear++;
                Assert.NotEqual(Relation.Independent, Cases.Infer(x, y, options).Verdict);
            }
        }

        Assert.True(clear >= 4);
    }

    [Fact]
    public void A_screen_allows_for_its_number_of_pairs()
    {
        var pair = Pair.Of(Repeated(Arm), Repeated(Kept), new(), new Scheduler(1, null, default));
        InferenceResult coded = pair.Infer(new(), new Scheduler(1, null, default));

        Assert.Equal(Relation.Undecided, coded.WithIndependenceChecked(pair, pairCount: 6).Verdict);
        Assert.Equal(Relation.Independent, coded.WithIndependenceChecked(pair, pairCount: 7).Verdict);
    }

    [Fact]
    public void The_largest_effect_shrinks_with_the_root_of_the_rows()
    {
        static double Bound(int rows)
        {
            var draw = new Draws(rows);
            InferenceResult result = Cases.Infer(draw.Normal(), draw.Normal());
            Assert.Equal(Relation.Independent, result.Verdict);
            return result.LargestEffect!.Value;
        }

        Assert.InRange(Bound(200), 0.44, 1.2);
        Assert.InRange(Bound(20_000), 0.044, 0.12);
    }

    private static Column Repeated(Column column) => new CountedRows(new() { Frequency = Counts }, 2).Repeat(column);
}
