using Cloud.Core.Effects;
using Cloud.Core.Estimates;
using Cloud.Core.Models.Conditional;

namespace Cloud.Core.Verdicts;

/// <summary>
/// Makes Independent safe to act on. A link costs about ½ log₂ n bits, so in many rows the codes pass over one that a
/// test finds. The verdict then becomes Undecided. Either way, the result gets the largest effect that is left
/// possible.
/// </summary>
internal static class IndependenceCheck
{
    /// <summary>The conventional strict level of a test. A screen divides it among its pairs (Bonferroni).</summary>
    public const double Level = 0.01;

    /// <summary>For two columns on their own.</summary>
    public static InferenceResult WithIndependenceChecked(this InferenceResult result, Pair pair, int pairCount = 1)
    {
        if (!Applies(result))
        {
            return result;
        }

        result = Checked(result, PlainTest.Strongest(pair), EffectBound.Of(pair), pairCount);
        return result.Objection is { Covariates.Count: 0 }
            ? result.WithWarnings(OutlierWarnings(pair, result, pairCount))
            : result;
    }

    /// <summary>
    /// For two columns of a table. The steps of a series are not independent, so no plain test suits one.
    /// </summary>
    public static InferenceResult WithIndependenceChecked(
        this InferenceResult result,
        Pair pair,
        ArrangedTable table,
        (int X, int Y) nodes,
        int pairCount = 1
    )
    {
        if (!Applies(result) || table.Table.Clock is not null)
        {
            return result;
        }

        if (result.Given.Count == 0)
        {
            return result.WithIndependenceChecked(pair, pairCount);
        }

        LaggedColumn[] given = table.Table.FixedParents(nodes.Y).Inputs;
        return Scratch.Lending(() =>
        {
            EffectSample rows = EffectRows.Of(
                table,
                new LaggedColumn(nodes.X),
                nodes.Y,
                given,
                EffectRows.RowsOfWeakLink
            );
            (PlainTest test, EffectBound? bound) = AdjustedTest.Of(rows);
            return Checked(result, test, bound, pairCount);
        });
    }

    /// <summary>
    /// One far row can make a correlation. It is named if the test finds nothing even at 5% without it.
    /// </summary>
    private static string[] OutlierWarnings(Pair pair, InferenceResult result, int pairCount)
    {
        if (InfluentialOutlier.Find(pair) is not { } outlier)
        {
            return [];
        }

        PlainTest without = PlainTest.Strongest(pair.Take(InfluentialOutlier.Others(pair, outlier)));
        return without.PValue > Interval.Alpha / pairCount ? [InfluentialOutlier.Warning(pair, outlier, result)] : [];
    }

    private static bool Applies(InferenceResult result) =>
        result is { Method: InferenceMethod.Adaptive, BestModel: Relation.Independent };

    private static InferenceResult Checked(InferenceResult result, PlainTest test, EffectBound? bound, int pairCount)
    {
        result = result with { LargestEffect = bound?.Size, LargestEffectSummary = bound?.Summary };
        return test.PValue < Level / pairCount
            ? result.Undecide() with
            {
                Objection = result.Objection ?? test,
            }
            : result;
    }
}
