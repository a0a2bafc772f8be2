using static Cloud.Core.Verdicts.FitMeasures;
using static Cloud.Core.Verdicts.Measures;
using static Cloud.Core.Verdicts.ModelKind;
using static Cloud.Core.Verdicts.SeriesMeasures;

namespace Cloud.Core.Verdicts;

/// <summary>
/// The features of each setting. After a change here, refit the weights with build.ps1 -Task Calibrate.
/// </summary>
internal static class FeatureLists
{
    private static readonly Feature[] Pair =
    [
        Lead("lead over the other arrow", LogLead),
        Lead("that lead, times the share of tied values", (e, arrow) => LogLead(e, arrow) * TieShare(e)),
        Lead("that lead, between measured columns with heavy tails", (e, arrow) => LogLead(e, arrow) * HeavyTails(e)),
        Lead("that lead, between measured columns that are near copies", (e, arrow) => LogLead(e, arrow) * NearCopy(e)),
        Lead("lead over the joint code", LeadOverJoint),
        Lead("lead over both, for each row", LeadOverBothPerRow),
        new("the cause's values are more evenly frequent, unless the lead is clear", Arrow, (e, arrow) =>
            Excess(e, arrow, shape => shape.Flatness) * UnclearnessOfLead(e)
        ),
        new("the cause is more skewed", Arrow, (e, arrow) => Excess(e, arrow, shape => shape.Skewness)),
        new("the cause has heavier tails", Arrow, (e, arrow) => Excess(e, arrow, shape => shape.Kurtosis)),
        new("constant", Confounded, (_, _) => 1),
        new("lead of a model of the common cause", Confounded, (e, _) => CommonCauseLead(e)),
        new("lead of a grid or a correlation, between measured columns", Confounded, (e, _) => UnstructuredLead(e)),
        new("the hidden cause's closeness to the better arrow", Confounded, (e, _) => HiddenCloseness(e)),
        new("the columns differ in shape", Confounded, (e, _) => e.Shapes?.ShapeDistance ?? 0),
        new("they differ in their number of values", Confounded, (e, _) => e.Shapes?.LevelDistance ?? 0),
        new("share of tied values", Confounded, (e, _) => TieShare(e)),
        new("both are Gaussian", Confounded, (e, _) => e.Shapes?.BothGaussian ?? 0),
        new("constant", Independent, (_, _) => 1),
        new("the best rival's saving", Independent, (e, _) => ClampedSaving(e)),
        new("its logarithm", Independent, (e, _) => SignedLog(e.BestSaving)),
        new("the ranks show no dependence", Independent, (e, _) => RankIndependence(e)),
    ];

    private static readonly Feature[] Table =
    [
        new("lead over the other arrow, for each row", Arrow, LeadPerRow),
        new("that lead, between discrete columns", Arrow, (e, arrow) => e.DiscreteCount == 2 ? LogLead(e, arrow) : 0),
        new("the same, if no equivalent graph reverses it", Arrow, (e, arrow) =>
            e.DiscreteCount == 2 && !e.IsOpen ? LogLead(e, arrow) : 0
        ),
        new("the lead that a collider gives, less the share of tied values", Arrow, (e, arrow) =>
            ColliderLead(e, arrow) * (1 - TieShare(e))
        ),
        new("lead over the joint code", Arrow, LeadOverJoint),
        new("the cause's values are more evenly frequent, unless the lead is clear", Arrow, (e, arrow) =>
            Excess(e, arrow, shape => shape.Flatness) * UnclearnessOfLead(e)
        ),
        new("constant", Confounded, (_, _) => 1),
        new("dependence per row", Confounded, (e, _) => DependencePerRow(e)),
        new("a column is discrete", Confounded, (e, _) => e.DiscreteCount > 0 ? 1 : 0),
        new("both are Gaussian", Confounded, (e, _) => e.Shapes?.BothGaussian ?? 0),
        new("the columns differ in shape, unless an arrow is far ahead", Confounded, (e, _) =>
            (e.Shapes?.ShapeDistance ?? 0) * NearnessOfJoint(e)
        ),
        new("they differ in their number of values, times the share of tied values", Confounded, (e, _) =>
            (e.Shapes?.LevelDistance ?? 0) * TieShare(e)
        ),
        new("the better arrow's noise has one scale, less the share of tied values", Confounded, (e, _) =>
            e.IsHomoscedastic ? 1 - TieShare(e) : 0
        ),
        new("its lead, for a group", Confounded, (e, _) => e.GroupSize > 2 ? JointLead(e) : 0),
        new("constant", Independent, (_, _) => 1),
        new("the logarithm of the best rival's saving", Independent, (e, _) => SignedLog(e.BestSaving)),
        new("it is the shortest", Independent, (e, _) => e.BestSaving <= 0 ? 1 : 0),
    ];

    private static readonly Feature[] Series =
    [
        new("lead over the other arrow, if only the cause's past tells, and the response is late", Arrow, LateLead),
        new("what only the cause's past tells, if the response is spread over many steps", Arrow, SpreadPast),
        new("the lead against its error, if steady noise or the past supports it", Arrow, SupportedLead),
        new("the lead, at a lag of whole steps", Arrow, DelayedLead),
        new("the effect follows a slow driver within the step", Arrow, SlowDriver),
        new("constant", Confounded, (_, _) => 1),
        new("the better arrow is within the same step", Confounded, (e, _) => IsSameStep(e) ? 1 : 0),
        new("its lead, when it has one", Confounded, (e, _) => JointLead(e)),
        new("the wildness of the noise", Confounded, (e, _) => TailWeight(e)),
        new("constant", Independent, (_, _) => 1),
        new("the logarithm of the best rival's saving", Independent, (e, _) => SignedLog(e.BestSaving)),
        new("it is the shortest", Independent, (e, _) => e.BestSaving <= 0 ? 1 : 0),
    ];

    public static Feature[] For(Setting setting) =>
        setting switch
        {
            Setting.Pair => Pair,
            Setting.Table => Table,
            _ => Series,
        };

    /// <summary>An arrow's lead counts only as far as its family fits.</summary>
    private static Feature Lead(string name, Func<Evidence, Relation, double> lead) =>
        new(name, Arrow, (e, arrow) => lead(e, arrow) * (1 - Misfit(e)));
}
