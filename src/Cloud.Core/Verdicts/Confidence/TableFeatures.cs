using static Cloud.Core.Verdicts.Measures;
using static Cloud.Core.Verdicts.ModelKind;

namespace Cloud.Core.Verdicts;

/// <summary>The weight of each of <see cref="TableFeatures"/>, and the confidence that a verdict needs.</summary>
internal sealed record TableWeights(
    double LeadPerRow,
    double DiscreteLead,
    double CompelledDiscreteLead,
    double ColliderLead,
    double LeadOverJoint,
    double CauseFlatness,
    double ConfoundedIntercept,
    double DependencePerRow,
    double AnyDiscrete,
    double BothGaussian,
    double ShapeDistance,
    double LevelDistance,
    double Homoscedasticity,
    double GroupLead,
    double IndependentIntercept,
    double LogRivalSaving,
    double IndependentIsShortest,
    double Threshold
);

/// <summary>The features of the confidence of a link in a table.</summary>
internal static class TableFeatures
{
    public static readonly Feature[] All =
    [
        new(Weights.LeadPerRow, "lead over the other arrow, for each row", Arrow, (e, arrow) =>
            LeadPerRow(e, arrow) * (1 - FitMeasures.InvertedCurve(e))
        ),
        new(Weights.DiscreteLead, "that lead, between discrete columns", Arrow, (e, arrow) =>
            e.DiscreteCount == 2 ? LogLead(e, arrow) : 0
        ),
        new(Weights.CompelledDiscreteLead, "the same, if no equivalent graph reverses it", Arrow, (e, arrow) =>
            e.DiscreteCount == 2 && !e.IsReversible ? LogLead(e, arrow) : 0
        ),
        new(Weights.ColliderLead, "the lead that a collider gives, less the share of tied values", Arrow, (e, arrow) =>
            ColliderLead(e, arrow) * (1 - TieShare(e))
        ),
        new(Weights.LeadOverJoint, "lead over the joint code", Arrow, LeadOverJoint),
        new(
            Weights.CauseFlatness,
            "the cause's values are more evenly frequent, unless the lead is clear",
            Arrow,
            (e, arrow) => Excess(e, arrow, shape => shape.Flatness) * UnclearnessOfLead(e)
        ),
        new(Weights.ConfoundedIntercept, "constant", Confounded, (_, _) => 1),
        new(Weights.DependencePerRow, "dependence per row", Confounded, (e, _) => DependencePerRow(e)),
        new(Weights.AnyDiscrete, "a column is discrete", Confounded, (e, _) => e.DiscreteCount > 0 ? 1 : 0),
        new(Weights.BothGaussian, "both are Gaussian", Confounded, (e, _) => e.Shapes?.BothGaussian ?? 0),
        new(Weights.ShapeDistance, "the columns differ in shape, unless an arrow is far ahead", Confounded, (e, _) =>
            (e.Shapes?.ShapeDistance ?? 0) * NearnessOfJoint(e)
        ),
        new(
            Weights.LevelDistance,
            "they differ in their number of values, times the share of tied values",
            Confounded,
            (e, _) => (e.Shapes?.LevelDistance ?? 0) * TieShare(e)
        ),
        new(
            Weights.Homoscedasticity,
            "the better arrow's noise has one scale, less the share of tied values",
            Confounded,
            (e, _) => e.IsHomoscedastic ? 1 - TieShare(e) : 0
        ),
        new(Weights.GroupLead, "its lead, for a group", Confounded, (e, _) => e.GroupSize > 2 ? JointLead(e) : 0),
        new(Weights.IndependentIntercept, "constant", Independent, (_, _) => 1),
        new(Weights.LogRivalSaving, "the logarithm of the best rival's saving", Independent, (e, _) =>
            SignedLog(e.BestSaving)
        ),
        new(Weights.IndependentIsShortest, "it is the shortest", Independent, (e, _) => e.BestSaving <= 0 ? 1 : 0),
    ];

    private static TableWeights Weights => FittedWeights.Table;
}
