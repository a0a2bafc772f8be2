using static Cloud.Core.Inference.Confidence.Measures;
using static Cloud.Core.Inference.Confidence.ModelKind;

namespace Cloud.Core.Inference.Confidence;

/// <summary>The features of each setting. After a change here, refit the weights with build.ps1 -Task Calibrate.</summary>
internal static class FeatureLists
{
    private static readonly Feature[] Pair =
    [
        new("lead over the other arrow", Arrow, SoftLead),
        new("that lead against its sampling error", Arrow, StandardisedLead),
        new("that lead, when a column is discrete", Arrow, (e, arrow) => e.DiscreteCount > 0 ? SoftLead(e, arrow) : 0),
        new("lead over the joint code", Arrow, LeadOverJoint),
        new("constant", Confounded, (_, _) => 1),
        new("dependence per row", Confounded, (e, _) => DependencePerRow(e)),
        new("clearness of the direction", Confounded, (e, _) => ClearnessOfDirection(e)),
        new("constant", Independent, (_, _) => 1),
        new("the best rival's saving", Independent, (e, _) => ClampedSaving(e)),
        new("its logarithm", Independent, (e, _) => Soft(e.BestSaving)),
        new("logarithm of the rows", Independent, (e, _) => LogRows(e)),
        // It bears only on the few pairs that the joint code wins, which should not shift the confidence of arrows.
        new("its lead, when it has one", Confounded, (e, _) => JointLead(e)) { IsFittedLast = true },
    ];

    private static readonly Feature[] Table =
    [
        new("lead over the other arrow", Arrow, SoftLead),
        new("that lead against its sampling error", Arrow, StandardisedLead),
        new("constant", Confounded, (_, _) => 1),
        new("the better arrow's lead over it", Confounded, (e, _) => BestLeadOverJoint(e)),
        new("constant", Independent, (_, _) => 1),
        new("the logarithm of the best rival's saving", Independent, (e, _) => Soft(e.BestSaving)),
    ];

    private static readonly Feature[] Series =
    [
        new("lead over the other arrow", Arrow, SoftLead),
        new("that lead against its sampling error", Arrow, StandardisedLead),
        new("constant", Confounded, (_, _) => 1),
        new("the better arrow's lead over it", Confounded, (e, _) => BestLeadOverJoint(e)),
        new("constant", Independent, (_, _) => 1),
        new("the logarithm of the best rival's saving", Independent, (e, _) => Soft(e.BestSaving)),
    ];

    public static IReadOnlyList<Feature> For(Setting setting) =>
        setting switch
        {
            Setting.Pair => Pair,
            Setting.Table => Table,
            _ => Series,
        };
}
