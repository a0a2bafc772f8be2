using Cloud.Core.Estimates;

namespace Cloud.Core.Effects;

/// <summary>Whether rows that are alike in the given columns differ in X. Only those can show its effect.</summary>
internal static class Overlap
{
    /// <summary>The sides hardly overlap if more than this share of the rows has no match on the other side.</summary>
    private const double MostUnmatched = 1 / 3.0;

    /// <summary>A side's range leaves out this share of its rows at each end, so that a stray row bridges nothing.</summary>
    private const double StrayShare = 0.01;

    /// <summary>In 95% of samples, the range of n rows misses less than 5 / n of their population (Wilks, 1941).</summary>
    private const double MissedByChance = 5;

    /// <summary>The usual limit for collinearity: a variance inflation factor of 10.</summary>
    private const double LeastFreeShare = 0.1;

    /// <summary>Fewer rows of one side can lie beyond all the others by chance.</summary>
    private const int LeastRowsToSeparate = 10;

    /// <exception cref="CloudException">The given columns determine X.</exception>
    public static void Require(Adjustment adjustment, OutcomeModel model)
    {
        bool isSeparated =
            adjustment.SmallerSide >= LeastRowsToSeparate
            && ScoresOf(adjustment).Any(score => UnmatchedShare(adjustment, score, strayShare: 0) == 1);
        if (model.IsIdentified && !isSeparated)
        {
            return;
        }

        EffectSample sample = adjustment.Sample;
        string message =
            Wording.Line(
                $"{sample.GivenNames} {(sample.Given.Length == 1 ? "determines" : "determine")} '{sample.X.Name}': "
            )
            + "no rows that are alike in the given columns differ in it, so its effect cannot be told from theirs. "
            + "Hold fewer columns fixed, or give rows in which it varies on its own.";
        throw new CloudException(CloudError.NoOverlap, [message]);
    }

    public static string? Warning(EffectEstimator estimator, OutcomeModel model)
    {
        Adjustment adjustment = estimator.Adjustment;
        EffectSample sample = adjustment.Sample;
        IEnumerable<double[]> scores = ScoresOf(adjustment)
            .Concat(estimator.PropensityScores is { } learnt ? [learnt] : []);
        double unmatched = scores.Select(score => UnmatchedShare(adjustment, score, StrayShare)).DefaultIfEmpty().Max();
        bool isUnmatched = unmatched > MostUnmatched + (MissedByChance / adjustment.SmallerSide);
        if (!isUnmatched && model.FreeShare >= LeastFreeShare)
        {
            return null;
        }

        string reason = isUnmatched
            ? Wording.Line($"{unmatched:0%} of the rows have no like row on the other side")
            : Wording.Line($"that leaves only {model.FreeShare:0.#%} of its variance");
        return Wording.Line($"The two sides of '{sample.X.Name}' hardly overlap in {sample.GivenNames}: {reason}. ")
            + "The estimate rests on few rows, and on curves that are drawn past them.";
    }

    private static IEnumerable<double[]> ScoresOf(Adjustment adjustment) =>
        adjustment.Contrast.IsOnCurve
            ? []
            : adjustment.Covariates.Where(covariate => !covariate.IsCategory).Select(covariate => covariate.Values);

    /// <summary>The share of the two sides' rows whose score is outside the range of the other side.</summary>
    private static double UnmatchedShare(Adjustment adjustment, double[] scores, double strayShare)
    {
        Garbage.CollectIfPiledUp(scores.Length);
        List<double>[] sides =
        [
            [],
            [],
        ];
        for (int row = 0; row < scores.Length; row++)
        {
            if (adjustment.Weights[row] > 0)
            {
                sides[(int)adjustment.X.Values[row]].Add(scores[row]);
            }
        }

        int Unmatched(List<double> own, List<double> other)
        {
            (double low, double high) = Quantile.Tails([.. other], (int)(strayShare * other.Count));
            return own.Count(score => score < low || score > high);
        }

        return (double)(Unmatched(sides[0], sides[1]) + Unmatched(sides[1], sides[0]))
            / (sides[0].Count + sides[1].Count);
    }
}
