using static Cloud.Core.Verdicts.Measures;
using static Cloud.Core.Verdicts.ModelKind;
using static Cloud.Core.Verdicts.SeriesMeasures;

namespace Cloud.Core.Verdicts;

/// <summary>The weight of each of <see cref="SeriesFeatures"/>, and the confidence that a verdict needs.</summary>
internal sealed record SeriesWeights(
    double LateLead,
    double SpreadPast,
    double SupportedLead,
    double DelayedLead,
    double SlowDriver,
    double ConfoundedIntercept,
    double SameStep,
    double JointLead,
    double TailWeight,
    double IndependentIntercept,
    double LogRivalSaving,
    double IndependentIsShortest,
    double Threshold
);

/// <summary>The features of the confidence of a link between time series.</summary>
internal static class SeriesFeatures
{
    public static readonly Feature[] All =
    [
        new(
            Weights.LateLead,
            "lead over the other arrow, if only the cause's past tells, and the response is late",
            Arrow,
            LateLead
        ),
        new(
            Weights.SpreadPast,
            "what only the cause's past tells, if the response is spread over many steps",
            Arrow,
            SpreadPast
        ),
        new(
            Weights.SupportedLead,
            "the lead against its error, if steady noise or the past supports it",
            Arrow,
            SupportedLead
        ),
        new(Weights.DelayedLead, "the lead, at a lag of whole steps", Arrow, DelayedLead),
        new(Weights.SlowDriver, "the effect follows a slow driver within the step", Arrow, SlowDriver),
        new(Weights.ConfoundedIntercept, "constant", Confounded, (_, _) => 1),
        new(Weights.SameStep, "the better arrow is within the same step", Confounded, (e, _) => IsSameStep(e) ? 1 : 0),
        new(Weights.JointLead, "its lead, when it has one", Confounded, (e, _) => JointLead(e)),
        new(Weights.TailWeight, "the wildness of the noise", Confounded, (e, _) => TailWeight(e)),
        new(Weights.IndependentIntercept, "constant", Independent, (_, _) => 1),
        new(Weights.LogRivalSaving, "the logarithm of the best rival's saving", Independent, (e, _) =>
            SignedLog(e.BestSaving)
        ),
        new(Weights.IndependentIsShortest, "it is the shortest", Independent, (e, _) => e.BestSaving <= 0 ? 1 : 0),
    ];

    private static SeriesWeights Weights => FittedWeights.Series;
}
