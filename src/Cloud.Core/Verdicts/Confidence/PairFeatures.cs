using static Cloud.Core.Verdicts.FitMeasures;
using static Cloud.Core.Verdicts.Measures;
using static Cloud.Core.Verdicts.ModelKind;

namespace Cloud.Core.Verdicts;

/// <summary>The weight of each of <see cref="PairFeatures"/>, and the confidence that a verdict needs.</summary>
internal sealed record PairWeights(
    double DirectionLead,
    double LeadWithTies,
    double LeadWithHeavyTails,
    double LeadOfNearCopies,
    double LeadOverJoint,
    double LeadOverBothPerRow,
    double CauseFlatness,
    double CauseSkewness,
    double CauseKurtosis,
    double ConfoundedIntercept,
    double CommonCauseLead,
    double UnstructuredLead,
    double HiddenCloseness,
    double ShapeDistance,
    double LevelDistance,
    double TieShare,
    double BothGaussian,
    double IndependentIntercept,
    double RivalSaving,
    double LogRivalSaving,
    double RankIndependence,
    double Threshold
);

/// <summary>The features of the confidence of a lone pair.</summary>
internal static class PairFeatures
{
    public static readonly Feature[] All =
    [
        new(Weights.DirectionLead, "lead over the other arrow", Arrow, AsFarAsItFits(LogLead)),
        new(
            Weights.LeadWithTies,
            "that lead, times the share of tied values",
            Arrow,
            AsFarAsItFits((e, arrow) => LogLead(e, arrow) * TieShare(e))
        ),
        new(
            Weights.LeadWithHeavyTails,
            "that lead, between measured columns with heavy tails",
            Arrow,
            AsFarAsItFits((e, arrow) => LogLead(e, arrow) * HeavyTails(e))
        ),
        new(
            Weights.LeadOfNearCopies,
            "that lead, between measured columns that are near copies",
            Arrow,
            AsFarAsItFits((e, arrow) => LogLead(e, arrow) * NearCopy(e))
        ),
        new(Weights.LeadOverJoint, "lead over the joint code", Arrow, AsFarAsItFits(LeadOverJoint)),
        new(Weights.LeadOverBothPerRow, "lead over both, for each row", Arrow, AsFarAsItFits(LeadOverBothPerRow)),
        new(
            Weights.CauseFlatness,
            "the cause's values are more evenly frequent, unless the lead is clear",
            Arrow,
            (e, arrow) => Excess(e, arrow, shape => shape.Flatness) * UnclearnessOfLead(e)
        ),
        new(Weights.CauseSkewness, "the cause is more skewed", Arrow, (e, arrow) =>
            Excess(e, arrow, shape => shape.Skewness)
        ),
        new(Weights.CauseKurtosis, "the cause has heavier tails", Arrow, (e, arrow) =>
            Excess(e, arrow, shape => shape.Kurtosis)
        ),
        new(Weights.ConfoundedIntercept, "constant", Confounded, (_, _) => 1),
        new(Weights.CommonCauseLead, "lead of a model of the common cause", Confounded, (e, _) => CommonCauseLead(e)),
        new(Weights.UnstructuredLead, "lead of a grid or a correlation, between measured columns", Confounded, (e, _) =>
            UnstructuredLead(e)
        ),
        new(Weights.HiddenCloseness, "the hidden cause's closeness to the better arrow", Confounded, (e, _) =>
            HiddenCloseness(e)
        ),
        new(Weights.ShapeDistance, "the columns differ in shape", Confounded, (e, _) => e.Shapes?.ShapeDistance ?? 0),
        new(Weights.LevelDistance, "they differ in their number of values", Confounded, (e, _) =>
            e.Shapes?.LevelDistance ?? 0
        ),
        new(Weights.TieShare, "share of tied values", Confounded, (e, _) => TieShare(e)),
        new(Weights.BothGaussian, "both are Gaussian", Confounded, (e, _) => e.Shapes?.BothGaussian ?? 0),
        new(Weights.IndependentIntercept, "constant", Independent, (_, _) => 1),
        new(Weights.RivalSaving, "the best rival's saving", Independent, (e, _) => ClampedSaving(e)),
        new(Weights.LogRivalSaving, "its logarithm", Independent, (e, _) => SignedLog(e.BestSaving)),
        new(Weights.RankIndependence, "the ranks show no dependence", Independent, (e, _) => RankIndependence(e)),
    ];

    private static PairWeights Weights => FittedWeights.Pair;

    /// <summary>An arrow's lead counts only as far as its family fits.</summary>
    private static Func<Evidence, Relation, double> AsFarAsItFits(Func<Evidence, Relation, double> lead) =>
        (e, arrow) => lead(e, arrow) * (1 - Misfit(e));
}
