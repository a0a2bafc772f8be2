using Cloud.Core.Models.Adaptive;

namespace Cloud.Core.Verdicts;

/// <summary>
/// The quantities that the features of the confidence are made of. A lead is the number of bits by which one code is
/// shorter than another. The scale inside each measure was chosen on the real and the generated data.
/// </summary>
internal static class Measures
{
    /// <summary>
    /// A hidden cause that leaves a column less than this share of its variance may be that column. Chosen on the real
    /// and the generated data.
    /// </summary>
    private const double MuchNoise = 0.1;

    /// <summary>
    /// A joint code that is so many bits behind an arrow is out of the running. Chosen on the real and the generated
    /// data.
    /// </summary>
    private const double FarBehindBits = 100;

    /// <summary>
    /// Two fits that are equally good still differ by about five bits. Chosen on the real and the generated data.
    /// </summary>
    private const double LeastVariance = 25;

    /// <summary>Nearly linear for a few bits of either sign, and logarithmic beyond.</summary>
    public static double SignedLog(double bits)
    {
        const double LinearBits = 3;
        return Math.Sign(bits) * Math.Log(1 + (Math.Abs(bits) / LinearBits));
    }

    /// <summary>The bits by which an arrow beats its mirror image.</summary>
    public static double DirectionLead(Evidence evidence, Relation arrow)
    {
        // An arrow that no graph can have counts as beaten by all that its rival saves.
        double Saving(Relation model) => evidence.Has(model) ? evidence.Saving(model) : 0;
        double lead = evidence.IsUnidentifiable ? 0 : Saving(arrow) - Saving(arrow.Mirror());

        // Equivalent graphs that are equally good still differ by a few bits, through the choice of terms and
        // densities.
        const double ChanceBits = 5;
        double chance = evidence.IsReversible ? ChanceBits : 0;

        // A column with gaps is a poor parent, so graphs lean towards making it a child.
        double doubtful = chance + (evidence.MissingShare * Math.Max(0, evidence.BestSaving) / 2);
        return lead - Math.Clamp(lead, -doubtful, doubtful);
    }

    public static double LogLead(Evidence evidence, Relation arrow) => SignedLog(DirectionLead(evidence, arrow));

    /// <summary>
    /// The lead in bits for each row, squashed to ±1. Unlike the lead itself, it does not grow with the rows.
    /// </summary>
    public static double LeadPerRow(Evidence evidence, Relation arrow)
    {
        const double ClearBitsPerRow = 0.05;
        return Math.Tanh(DirectionLead(evidence, arrow) / evidence.Rows / ClearBitsPerRow);
    }

    /// <summary>The same over the nearer of its two rivals, from 0 to 1.</summary>
    public static double LeadOverBothPerRow(Evidence evidence, Relation arrow)
    {
        double lead = Math.Min(
            DirectionLead(evidence, arrow),
            evidence.Saving(arrow) - evidence.Saving(Relation.Confounded)
        );
        return Clearness(evidence, Math.Max(0, lead));
    }

    /// <summary>1 where the two arrows tie, and 0 where one is far ahead.</summary>
    public static double UnclearnessOfLead(Evidence evidence) =>
        1 - Clearness(evidence, Math.Abs(DirectionLead(evidence, Relation.XCausesY)));

    public static double LeadOverJoint(Evidence evidence, Relation arrow) =>
        SignedLog(evidence.Saving(arrow) - evidence.Saving(Relation.Confounded));

    private static double BestLeadOverJoint(Evidence evidence)
    {
        Relation arrow = evidence.BetterArrow;
        return evidence.Has(arrow) ? LeadOverJoint(evidence, arrow) : 0;
    }

    /// <summary>The lead of the joint code over the better arrow, or 0 if it is behind.</summary>
    public static double JointLead(Evidence evidence) => Math.Max(0, -BestLeadOverJoint(evidence));

    /// <summary>
    /// The lead of a code that models the common cause itself. That of the sibling code is left out: on the real pairs
    /// it adds nothing to the distance between the two shapes.
    /// </summary>
    public static double CommonCauseLead(Evidence evidence) =>
        evidence.JointKind is JointKind.HiddenCause or JointKind.Clusters
            ? JointLead(evidence) * HiddenNoise(evidence)
            : 0;

    /// <summary>
    /// Between discrete columns a grid is any table, which an arrow could give too, so it counts only here.
    /// </summary>
    public static double UnstructuredLead(Evidence evidence) =>
        evidence is { JointKind: JointKind.Unstructured or JointKind.Correlation, DiscreteCount: 0 }
            ? JointLead(evidence)
            : 0;

    /// <summary>
    /// The lead over its standard error. The variance grows with the bits that all parents of the two columns save,
    /// since turning an arrow refits them.
    /// </summary>
    public static double LeadAgainstParents(Evidence evidence, Relation arrow) =>
        Standardised(DirectionLead(evidence, arrow), Math.Max(evidence.ParentBits, evidence.BestSaving));

    /// <summary>
    /// An arrow that equivalent graphs share can be turned at the price of one more link, however many rows there are.
    /// That small lead is no sampling error, as long as a plain model fits.
    /// </summary>
    public static double ColliderLead(Evidence evidence, Relation arrow)
    {
        const double OneLinkBits = 10;
        return evidence.IsReversible || !evidence.IsHomoscedastic
            ? 0
            : Math.Clamp(DirectionLead(evidence, arrow) / OneLinkBits, -1, 1);
    }

    /// <summary>
    /// A measure of the shape of an arrow's cause, less that of its effect. One far value can make it huge, so it is
    /// bounded.
    /// </summary>
    public static double Excess(Evidence evidence, Relation arrow, Func<MarginalShape, double> measure) =>
        Math.Clamp(evidence.Shapes?.Excess(arrow, measure) ?? 0, -2, 2);

    /// <summary>1 where the joint code is level with the better arrow or ahead, and 0 where it is far behind.</summary>
    public static double NearnessOfJoint(Evidence evidence) =>
        1 - Math.Tanh(Math.Max(0, -Ahead(evidence)) / FarBehindBits);

    public static double TieShare(Evidence evidence) => evidence.Shapes?.TieShare ?? 0;

    public static double TailWeight(Evidence evidence) => Math.Min(1, evidence.TailWeight);

    /// <summary>
    /// 1 where a hidden cause fits as well as the better arrow. 0 where it is far behind, is just one of the columns,
    /// or has only rounding for its noise; and between Gaussian columns, which it always fits. The error of a lead
    /// grows with the root of the bits of dependence.
    /// </summary>
    public static double HiddenCloseness(Evidence evidence)
    {
        const double FarBehindErrors = 5;
        if (evidence.Hidden is not { } hidden)
        {
            return 0;
        }

        double ofArrow = -evidence.Arrows.Min(arrow => arrow.Change.Bits);
        double errorsBehind = (ofArrow - hidden.Saving) / Math.Sqrt(Math.Max(LeastVariance, ofArrow));
        double closeness = Math.Clamp(1 - (errorsBehind / FarBehindErrors), 0, 1);
        double noise = Math.Min(1, hidden.LeastNoiseShare / MuchNoise);
        double telling = (1 - TieShare(evidence)) * (1 - (evidence.Shapes?.BothGaussian ?? 0));
        return closeness * noise * telling;
    }

    /// <summary>
    /// Near 0 where the shortest joint code is a hidden cause that one column nearly equals, and that wins by little.
    /// That is how a cause measured with a small error looks. Otherwise up to 1.
    /// </summary>
    private static double HiddenNoise(Evidence evidence)
    {
        const double ClearBits = 500;
        if (evidence.JointKind != JointKind.HiddenCause || evidence.Hidden is not { LeastNoiseShare: var share })
        {
            return 1;
        }

        return Math.Clamp((share / MuchNoise) + (Ahead(evidence) / ClearBits), 0, 1);
    }

    public static double DependencePerRow(Evidence evidence)
    {
        const double MostBitsPerRow = 5;
        const double UnitsPerBit = 10;
        double bitsPerRow = Math.Clamp(evidence.BestSaving / evidence.Rows, 0, MostBitsPerRow);
        return Math.Log(1 + (UnitsPerBit * bitsPerRow));
    }

    public static double ClampedSaving(Evidence evidence)
    {
        const double LeastBits = -20;
        const double MostBits = 100;
        const double BitsPerUnit = 10;
        return Math.Clamp(evidence.BestSaving, LeastBits, MostBits) / BitsPerUnit;
    }

    /// <summary>
    /// 1 where the ranks show no dependence at all, and 0 where they show some. An arrow can save a few bits just by
    /// suiting its effect's own shape, and a code of the ranks cannot.
    /// </summary>
    public static double RankIndependence(Evidence evidence)
    {
        // About what the joint code of two unrelated columns loses.
        const double UsualLossBits = 6;
        return Math.Clamp(-evidence.RankSaving / UsualLossBits, 0, 1);
    }

    private static double Clearness(Evidence evidence, double lead)
    {
        const double ClearBitsPerRow = 0.1;
        return Math.Tanh(lead / (evidence.Rows * evidence.FittedShare) / ClearBitsPerRow);
    }

    private static double Standardised(double lead, double dependenceBits)
    {
        const double BitsPerStandardError = 10;
        return SignedLog(BitsPerStandardError * lead / Math.Sqrt(LeastVariance + Math.Max(0, dependenceBits)));
    }

    private static double Ahead(Evidence evidence) =>
        evidence.Saving(Relation.Confounded) - evidence.Saving(evidence.BetterArrow);
}
