using Cloud.Core.Effects;
using Cloud.Core.Verdicts;

namespace Cloud.Core.Tests.Effects;

/// <summary>A link measured on its distinct rows, against the same link on all of them.</summary>
public class TallyTests
{
    private static readonly Dictionary<string, Func<double, double, SeededRandom, double>> Outcomes = new()
    {
        ["rating"] = (x, z, random) => Math.Clamp(Math.Round(x + z + random.Normal()), 0, 6),
        ["turn"] = (x, z, random) => Math.Clamp(Math.Round((2 * Math.Abs(x - 2)) + (z * random.Uniform())), 0, 6),
        ["flag"] = (x, z, random) => random.Uniform() < (1 + x + z) / 10 ? 1 : 0,
        ["far value"] = (x, z, random) => x > 2 && random.Uniform() < 0.01 ? -9999 : z + random.Integer(0, 1),
    };

    public static TheoryData<string, int, int> Links
    {
        get
        {
            TheoryData<string, int, int> links = [];
            foreach (string outcome in Outcomes.Keys)
            {
                links.Add(outcome, 2, 400);
                links.Add(outcome, 5, 400);
                links.Add(outcome, 5, 6000);
            }

            return links;
        }
    }

    [Fact]
    public void A_rare_event_in_many_rows_has_a_trend()
    {
        var options = new InferenceOptions { Frequency = Column.FromNumbers("n", [1_000_000, 5, 1_000_000, 40]) };
        Column x = Column.FromNumbers("x", [0, 0, 1, 1]);
        Column y = Column.FromNumbers("y", [0, 1, 0, 1]);

        Assert.Equal(Trend.Rises, CausalInference.Infer(x, y, options).Trend);
    }

    [Theory]
    [MemberData(nameof(Links))]
    public void Distinct_rows_give_the_same_size_interval_trend_and_warning(string outcome, int levels, int rowCount)
    {
        EffectSample rows = Sample(outcome, levels, rowCount);
        EffectSample tally = Tally.Of(rows);
        Assert.InRange(tally.RowCount, 2, rowCount / 4);
        Assert.Equal(rowCount, tally.RepeatedRowCount);

        (LinkEffect ofRows, LinkEffect ofTally) = (new(rows), new(tally));
        (MeasuredEffect expected, MeasuredEffect actual) = (ofRows.Size()!, ofTally.Size()!);
        Assert.Equal(expected.Difference.Change, actual.Difference.Change, 1e-7);
        Assert.Equal(expected.Difference.Interval.Low, actual.Difference.Interval.Low, 1e-7);
        Assert.Equal(expected.Difference.Interval.High, actual.Difference.Interval.High, 1e-7);
        Assert.Equal(ofRows.Trend(), ofTally.Trend());
        Assert.Equal(new LinkEffect(rows).Trend(), new LinkEffect(tally).Trend());
        Assert.Equal(EffectDoubts.FarValues(rows, expected.Change), EffectDoubts.FarValues(tally, actual.Change));
    }

    [Fact]
    public void Rows_with_a_measured_column_stay_as_they_are()
    {
        EffectSample rows = Sample("rating", levels: 5, rowCount: 400);
        rows = rows with { Given = [new Column("z", new Draws(400).Normal())] };
        Assert.Same(rows, Tally.Of(rows));
    }

    private static EffectSample Sample(string outcome, int levels, int rowCount)
    {
        var draw = new Draws(rowCount);
        double[] z = draw.Of(() => draw.Random.Integer(0, 2));
        double[] x = Array.ConvertAll(z, own =>
            Math.Min(levels - 1, draw.Random.Integer(0, levels - 1) + (own == 2 ? 1d : 0))
        );
        double[] y = [.. x.Zip(z, (cause, given) => Outcomes[outcome](cause, given, draw.Random))];
        return new EffectSample(new Column("x", x), new Column("y", y), [new Column("z", z)]);
    }
}
