using Cloud.Core.Effects;
using Cloud.Core.Models.Conditional;

namespace Cloud.Core.Verdicts;

/// <summary>Notices a lag that may only be the nearest that -MaxLag allows to the true one.</summary>
internal static class LagLimit
{
    /// <summary>For a direct link. With a limit of 0, the user has asked for the same step alone.</summary>
    public static string[] Warnings(InferenceResult result, ArrangedTable table, (int X, int Y) nodes)
    {
        int limit = table.Table.MaxLag;
        int? lag = result.Feedback is var (toY, toX) ? Math.Max(toY, toX) : result.Lag;
        if (lag is null || limit == 0)
        {
            return [];
        }

        // A lag brings its change since the step before, so the last but one reaches the limit too.
        bool isAtLimit = lag == limit || (lag == limit - 1 && IsStrongerFurtherBack(result, table, nodes));
        string warning =
            Wording.Line($"The lag between '{result.X}' and '{result.Y}' is at the limit of the search, ")
            + Wording.Line($"{Wording.Count(limit, "step")}, so the true one may be longer. Try a larger -MaxLag.");
        return isAtLimit ? [warning] : [];
    }

    /// <summary>Whether the step at or beyond the limit moves the effect more than the reported one.</summary>
    private static bool IsStrongerFurtherBack(InferenceResult result, ArrangedTable table, (int X, int Y) nodes)
    {
        (int cause, int effect) = result.BestModel == Relation.YCausesX ? (nodes.Y, nodes.X) : nodes;
        if (result.Trend is null)
        {
            return false;
        }

        LaggedColumn[] steps =
        [
            .. Enumerable.Range(table.Table.MaxLag - 1, 3).Select(lag => new LaggedColumn(cause, lag)),
        ];
        EffectSample RowsOf(LaggedColumn step)
        {
            LaggedColumn[] covariates = [.. EffectMeasure.OwnLags(effect), .. steps.Except([step])];
            return EffectRows.Of(table, step, effect, covariates, EffectRows.Budget(result.Strength));
        }

        EffectSample[] rows = Array.ConvertAll(steps, RowsOf);
        if (!Array.TrueForAll(rows, EffectRows.AreEnough))
        {
            return false;
        }

        LinkEffect[] links = Array.ConvertAll(rows, step => new LinkEffect(step));
        double[] sizes = Array.ConvertAll(links, link => Math.Abs(link.Size()?.Difference.Change ?? 0));
        int strongest = Array.IndexOf(sizes, sizes.Max());
        return strongest > 0 && links[strongest].Trend() != Trend.Mixed;
    }
}
