namespace Cloud.Core.Inference.Confidence;

/// <summary>The quantities that the features of the confidence are made of.</summary>
internal static class Measures
{
    /// <summary>Nearly linear for a few bits of either sign, and logarithmic beyond.</summary>
    public static double Soft(double bits)
    {
        const double LinearBits = 3;
        return Math.Sign(bits) * Math.Log(1 + (Math.Abs(bits) / LinearBits));
    }

    /// <summary>The bits by which an arrow beats its mirror image.</summary>
    public static double Lead(Evidence evidence, Relation arrow)
    {
        // An arrow that no graph can have counts as beaten by all that its rival saves.
        double Saving(Relation model) => evidence.Lengths.ContainsKey(model) ? evidence.Saving(model) : 0;
        double lead = evidence.IsBlind ? 0 : Saving(arrow) - Saving(arrow.Mirror());

        // Equivalent graphs that are equally good still differ by a few bits, through the choice of terms and densities.
        const double ChanceBits = 5;
        double chance = evidence.IsOpen ? ChanceBits : 0;

        // A column with gaps is a poor parent, so graphs lean towards making it a child.
        double doubtful = chance + (evidence.MissingShare * Math.Max(0, evidence.BestSaving) / 2);
        return lead - Math.Clamp(lead, -doubtful, doubtful);
    }

    public static double SoftLead(Evidence evidence, Relation arrow) => Soft(Lead(evidence, arrow));

    /// <summary>The variance of a lead grows with the bits of dependence in the fitted rows.</summary>
    public static double StandardisedLead(Evidence evidence, Relation arrow)
    {
        const double LeastVariance = 25;
        const double BitsPerStandardError = 10;
        double fittedSaving = Math.Max(0, evidence.BestSaving) * evidence.FittedShare;
        double standardError = Math.Sqrt(LeastVariance + fittedSaving);
        return Soft(BitsPerStandardError * Lead(evidence, arrow) / standardError);
    }

    public static double LeadOverJoint(Evidence evidence, Relation arrow) =>
        Soft(evidence.Saving(arrow) - evidence.Saving(Relation.Confounded));

    public static double BestLeadOverJoint(Evidence evidence) =>
        evidence
            .Lengths.Keys.Where(model => model.IsArrow())
            .Select(arrow => LeadOverJoint(evidence, arrow))
            .DefaultIfEmpty()
            .Max();

    /// <summary>The lead of the joint code over the better arrow, or 0 if it is behind.</summary>
    public static double JointLead(Evidence evidence) => Math.Max(0, -BestLeadOverJoint(evidence));

    public static double DependencePerRow(Evidence evidence)
    {
        const double MostBitsPerRow = 5;
        const double UnitsPerBit = 10;
        double bitsPerRow = Math.Clamp(evidence.BestSaving / evidence.Rows, 0, MostBitsPerRow);
        return Math.Log(1 + (UnitsPerBit * bitsPerRow));
    }

    public static double ClearnessOfDirection(Evidence evidence) =>
        Math.Abs(StandardisedLead(evidence, Relation.XCausesY));

    public static double ClampedSaving(Evidence evidence)
    {
        const double LeastBits = -20;
        const double MostBits = 100;
        const double BitsPerUnit = 10;
        return Math.Clamp(evidence.BestSaving, LeastBits, MostBits) / BitsPerUnit;
    }

    public static double LogRows(Evidence evidence)
    {
        const int MostRows = 5000;
        const double TypicalRows = 500;
        return Math.Log(Math.Min(evidence.Rows, MostRows) / TypicalRows);
    }
}
