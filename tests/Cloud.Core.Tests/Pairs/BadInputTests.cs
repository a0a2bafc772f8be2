using Cloud.Core.Numerics;
using Cloud.Core.Tables;
using Cloud.Core.Tests;
using CsCheck;

namespace Cloud.Core.Tests.Pairs;

public class BadInputTests
{
    private static readonly Column Good = Column.FromNumbers("good", Enumerable.Range(0, 60).Select(i => Math.Sin(i)));

    [Fact]
    public void Each_unusable_column_is_named()
    {
        (CloudError Error, Column Column)[] cases =
        [
            (CloudError.ConstantColumn, Column.FromNumbers("bad", new double[60])),
            (CloudError.LengthMismatch, Column.FromNumbers("bad", [1, 2])),
            (
                CloudError.TooFewRows,
                Column.FromNumbers("bad", Enumerable.Range(0, 60).Select(i => i < 5 ? i : double.NaN))
            ),
            (CloudError.IdentifierColumn, Column.FromValues("bad", Enumerable.Range(0, 60).Select(i => $"id-{i}"))),
        ];
        Assert.All(cases, bad =>
            Assert.Contains(
                "'bad'",
                Cases.AssertFails(bad.Error, () => CausalInference.Infer(Good, bad.Column)).Message
            )
        );
        Cases.AssertFails(CloudError.SameColumn, () => CausalInference.Infer(Good, Good));
        Cases.AssertFails(CloudError.NoRows, () => Cases.Infer([], []));
    }

    [Fact]
    public void Contradictory_options_are_refused()
    {
        InferenceOptions[] bad =
        [
            new() { XBins = [1] },
            new() { XBins = [4], XType = ColumnType.Discrete },
            new() { Candidates = [Relation.XCausesY] },
            new() { Candidates = [Relation.XCausesY, Relation.YCausesX, Relation.Undecided] },
        ];
        Assert.All(bad, options =>
            Cases.AssertFails(CloudError.InvalidOption, () => Cases.Infer(Good.Values, Good.Values, options))
        );
    }

    [Fact]
    public void Too_many_levels_are_refused_with_advice()
    {
        double[] values = [.. Enumerable.Range(0, Variable.MostLevels + 1).Select(i => (double)i)];
        Assert.Contains(
            "options.XType Continuous",
            Cases
                .AssertFails(CloudError.TooManyLevels, () =>
                    Cases.Infer(values, values, new() { XType = ColumnType.Discrete })
                )
                .Message
        );
    }

    [Fact]
    public void Non_finite_values_are_dropped_and_counted()
    {
        InferenceResult result = Cases.Infer(
            [.. Good.Values, double.NaN, 1, double.NegativeInfinity],
            [.. Good.Values.Select(Math.Exp), 1, double.PositiveInfinity, 1]
        );
        Assert.Equal((60, 3), (result.RowCount, result.DroppedRowCount));
    }

    [Theory]
    [MemberData(nameof(InvarianceTests.Methods), MemberType = typeof(InvarianceTests))]
    public void Extreme_values_give_finite_lengths(InferenceMethod method)
    {
        Gen<double> extreme = Gen.OneOf(
            Gen.OneOfConst(0, 0, 1, -1, double.MaxValue, double.MinValue, double.Epsilon, 1e-300, 1e15, 1e15 + 1),
            Gen.Double[-1, 1]
        );
        Gen.Select(Gen.Select(extreme, extreme).Array[12, 80], Gen.Enum<ColumnType>(), Gen.Enum<ColumnType>())
            .Check(150, drawn =>
            {
                var (rows, xType, yType) = drawn;
                InferenceResult result = Cases.Infer(
                    [.. rows.Select(row => row.Item1)],
                    [.. rows.Select(row => row.Item2)],
                    new()
                    {
                        Method = method,
                        XType = xType,
                        YType = yType,
                    }
                );
                Assert.All(
                    result.Codelengths.Select(row => row.Bits).Append(result.Delta).Append(result.Confidence ?? 0),
                    value => Assert.True(double.IsFinite(value))
                );
            });
    }

    [Fact]
    public void Ranking_agrees_with_a_comparison_sort() =>
        Gen.OneOf(Gen.Double[-1e9, 1e9], Gen.Int[-5, 5].Select(i => i / 4.0))
            .Array[1, 5000]
            .Check(30, values =>
            {
                var ranking = Ranking.Of(values);
                Assert.Equal(values.Distinct().Order(), ranking.Levels);
                Assert.Equal(values, ranking.Ranks.Select(rank => ranking.Levels[rank]));
            });

    [Fact]
    public void Control_characters_in_names_are_spelled_out()
    {
        InferenceResult result = CausalInference.Infer(
            Good with
            {
                Name = "a\u001b[2J\n",
            },
            Column.FromNumbers("b", Good.Values.Select(Math.Exp))
        );
        Assert.Contains(@"a\u001B[2J\n", result.Summary);
    }
}
