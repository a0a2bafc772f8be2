namespace Cloud.Core.Inference;

/// <summary>
/// The chance of each model, as a softmax of a few features of the codelengths. Raw bits would be far too sure:
/// real data fits no family exactly, so a lead counts by its logarithm.
/// </summary>
internal static partial class Calibration
{
    public static IReadOnlyList<string> FeatureNames { get; } =
    [
        "Arrow: lead over the other arrow",
        "Arrow: that lead against its sampling error",
        "Arrow: that lead, when a column is discrete",
        "Arrow: lead over the joint code",
        "Confounded: constant",
        "Confounded: dependence per row",
        "Confounded: clearness of the direction",
        "Independent: constant",
        "Independent: the best rival's saving",
        "Independent: its logarithm",
        "Independent: logarithm of the rows",
        "Confounded: its lead, when it has one",
    ];

    /// <summary>The chances of <paramref name="models"/>, adding up to 1.</summary>
    public static double[] Chances(IEnumerable<double[]> models, IReadOnlyList<double>? weights = null)
    {
        double[] scores =
        [
            .. models.Select(features => features.Zip(weights ?? Weights, (feature, weight) => feature * weight).Sum()),
        ];
        double top = scores.Max(),
            total = scores.Sum(score => Math.Exp(score - top));
        return Array.ConvertAll(scores, score => Math.Exp(score - top) / total);
    }

    public static double[] Features(Evidence evidence, Relation model, bool anyDiscrete)
    {
        double saving = evidence.BestSaving;
        double Lead(Relation arrow) => evidence.IsBlind ? 0 : evidence.Saving(arrow) - evidence.Saving(arrow.Mirror());
        double Standardised(double lead) =>
            Soft(10 * lead / Math.Sqrt(25 + (Math.Max(0, saving) * evidence.FittedShare)));
        double OverJoint(Relation arrow) => Soft(evidence.Saving(arrow) - evidence.Saving(Relation.Confounded));
        return model switch
        {
            Relation.Independent =>
            [
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                1,
                Math.Clamp(saving, -20, 100) / 10,
                Soft(saving),
                Math.Log(Math.Min(evidence.Rows, 5000) / 500.0),
                0,
            ],
            Relation.Confounded =>
            [
                0,
                0,
                0,
                0,
                1,
                Math.Log(1 + (10 * Math.Clamp(saving / evidence.Rows, 0, 5))),
                Math.Abs(Standardised(Lead(Relation.XCausesY))),
                0,
                0,
                0,
                0,
                Math.Max(0, -Math.Max(OverJoint(Relation.XCausesY), OverJoint(Relation.YCausesX))),
            ],
            _ =>
            [
                Soft(Lead(model)),
                Standardised(Lead(model)),
                anyDiscrete ? Soft(Lead(model)) : 0,
                OverJoint(model),
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
            ],
        };
    }

    private static double Soft(double bits) => Math.Sign(bits) * Math.Log(1 + (Math.Abs(bits) / 3));
}
