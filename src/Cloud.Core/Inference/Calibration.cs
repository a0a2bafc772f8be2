namespace Cloud.Core.Inference;

/// <summary>
/// The chance of each model, as a softmax of a few features of the codelengths. Raw bits would be far too sure:
/// real data fits no family exactly, so a lead counts by its logarithm.
/// </summary>
internal static partial class Calibration
{
    /// <summary>After a change here, refit the weights with build.ps1 -Task Calibrate.</summary>
    public static IReadOnlyList<Feature> Features { get; } =
    [
        new("lead over the other arrow", ModelKind.Arrow, SoftLead),
        new("that lead against its sampling error", ModelKind.Arrow, arrow =>
            StandardisedLead(arrow.Evidence, arrow.Model)
        ),
        new("that lead, when a column is discrete", ModelKind.Arrow, arrow => arrow.AnyDiscrete ? SoftLead(arrow) : 0),
        new("lead over the joint code", ModelKind.Arrow, arrow => LeadOverJoint(arrow.Evidence, arrow.Model)),
        new("constant", ModelKind.Confounded, _ => 1),
        new("dependence per row", ModelKind.Confounded, model => DependencePerRow(model.Evidence)),
        new("clearness of the direction", ModelKind.Confounded, model => ClearnessOfDirection(model.Evidence)),
        new("constant", ModelKind.Independent, _ => 1),
        new("the best rival's saving", ModelKind.Independent, model => ClampedSaving(model.Evidence)),
        new("its logarithm", ModelKind.Independent, model => Soft(model.Evidence.BestSaving)),
        new("logarithm of the rows", ModelKind.Independent, model => LogRows(model.Evidence)),
        // It bears only on the few pairs that the joint code wins, which should not shift the confidence of arrows.
        new("its lead, when it has one", ModelKind.Confounded, model => JointLead(model.Evidence))
        {
            IsFittedLast = true,
        },
    ];

    /// <summary>The value of each of <see cref="Features"/> for one model.</summary>
    public static double[] FeatureValues(Evidence evidence, Relation model, bool anyDiscrete)
    {
        var scored = new ScoredModel(model, evidence, anyDiscrete);
        return [.. Features.Select(feature => feature.ValueFor(scored))];
    }

    /// <summary>The chances of some models, adding up to 1.</summary>
    /// <param name="models">The <see cref="FeatureValues"/> of each.</param>
    /// <param name="weights">One for each of <see cref="Features"/>; null for the fitted ones.</param>
    public static double[] Chances(IEnumerable<double[]> models, IReadOnlyList<double>? weights = null)
    {
        weights ??= [.. Features.Select(feature => FittedWeights[feature.Key])];
        double[] scores = [.. models.Select(values => Score(values, weights))];
        double top = scores.Max();
        double total = scores.Sum(score => Math.Exp(score - top));
        return Array.ConvertAll(scores, score => Math.Exp(score - top) / total);
    }

    private static double Score(double[] values, IReadOnlyList<double> weights) =>
        values.Zip(weights, (value, weight) => value * weight).Sum();

    /// <summary>The bits by which an arrow beats its mirror image.</summary>
    private static double Lead(Evidence evidence, Relation arrow) =>
        evidence.IsBlind ? 0 : evidence.Saving(arrow) - evidence.Saving(arrow.Mirror());

    private static double SoftLead(ScoredModel arrow) => Soft(Lead(arrow.Evidence, arrow.Model));

    /// <summary>The variance of a lead grows with the bits of dependence in the fitted rows.</summary>
    private static double StandardisedLead(Evidence evidence, Relation arrow)
    {
        const double LeastVariance = 25;
        const double BitsPerStandardError = 10;
        double fittedSaving = Math.Max(0, evidence.BestSaving) * evidence.FittedShare;
        double standardError = Math.Sqrt(LeastVariance + fittedSaving);
        return Soft(BitsPerStandardError * Lead(evidence, arrow) / standardError);
    }

    private static double LeadOverJoint(Evidence evidence, Relation arrow) =>
        Soft(evidence.Saving(arrow) - evidence.Saving(Relation.Confounded));

    private static double DependencePerRow(Evidence evidence)
    {
        const double MostBitsPerRow = 5;
        const double UnitsPerBit = 10;
        double bitsPerRow = Math.Clamp(evidence.BestSaving / evidence.Rows, 0, MostBitsPerRow);
        return Math.Log(1 + (UnitsPerBit * bitsPerRow));
    }

    private static double ClearnessOfDirection(Evidence evidence) =>
        Math.Abs(StandardisedLead(evidence, Relation.XCausesY));

    /// <summary>The lead of the joint code over the better arrow, or 0 if it is behind.</summary>
    private static double JointLead(Evidence evidence)
    {
        double toY = LeadOverJoint(evidence, Relation.XCausesY);
        double toX = LeadOverJoint(evidence, Relation.YCausesX);
        return Math.Max(0, -Math.Max(toY, toX));
    }

    private static double ClampedSaving(Evidence evidence)
    {
        const double LeastBits = -20;
        const double MostBits = 100;
        const double BitsPerUnit = 10;
        return Math.Clamp(evidence.BestSaving, LeastBits, MostBits) / BitsPerUnit;
    }

    private static double LogRows(Evidence evidence)
    {
        const int MostRows = 5000;
        const double TypicalRows = 500;
        return Math.Log(Math.Min(evidence.Rows, MostRows) / TypicalRows);
    }

    /// <summary>Nearly linear for a few bits of either sign, and logarithmic beyond.</summary>
    private static double Soft(double bits)
    {
        const double LinearBits = 3;
        return Math.Sign(bits) * Math.Log(1 + (Math.Abs(bits) / LinearBits));
    }
}
