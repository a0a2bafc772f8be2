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
        if (!model.IsIdentified || isSeparated)
        {
            throw Error(adjustment.Sample.X, adjustment.Sample.Given);
        }
    }

    /// <summary>For an X that some given columns determine.</summary>
    public static CloudException Error(Column x, Column[] given)
    {
        string names = EffectSample.NamesOf(given);
        string message =
            Wording.Line($"{names} {(given.Length == 1 ? "determines" : "determine")} '{x.Name}': ")
            + "no rows that are alike in the given columns differ in it, so its effect cannot be told from theirs. "
            + "Hold fewer columns fixed, or give rows in which it varies on its own.";
        return new CloudException(CloudError.NoOverlap, [message]);
    }

    public static string? Warning(EffectEstimator estimator, OutcomeModel model)
    {
        Adjustment adjustment = estimator.Adjustment;
        EffectSample sample = adjustment.Sample;
        double unmatched = LargestUnmatchedShare(estimator, StrayShare);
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

    /// <summary>For a percentile whose whole tail could lie in the rows that have no match.</summary>
    public static string? TailWarning(EffectEstimator estimator, Statistic statistic)
    {
        Adjustment adjustment = estimator.Adjustment;
        double unmatched = statistic.Level is null ? 0 : LargestUnmatchedShare(estimator, strayShare: 0);
        if (unmatched <= statistic.TailShare + (MissedByChance / adjustment.SmallerSide))
        {
            return null;
        }

        EffectSample sample = adjustment.Sample;
        return Wording.Line(
                $"The two sides of '{sample.X.Name}' overlap too little in {sample.GivenNames} for the {statistic.Name}: "
            )
            + Wording.Line($"{unmatched:0.#%} of the rows have no like row on the other side. ")
            + "If the tail lies in those, the change can be far outside its interval. Keep to the range that both sides have.";
    }

    private static double LargestUnmatchedShare(EffectEstimator estimator, double strayShare) =>
        ScoresOf(estimator.Adjustment)
            .Concat(estimator.PropensityScores is { } learnt ? [learnt] : [])
            .Select(score => UnmatchedShare(estimator.Adjustment, score, strayShare))
            .DefaultIfEmpty()
            .Max();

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
