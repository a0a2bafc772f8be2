using Cloud.Core.Models.Adaptive;

namespace Cloud.Core.Verdicts;

/// <summary>
/// Says how far a lead between two measured columns can be trusted. Neither arrow fits two readings of one thing, or two
/// series that share a trend, and one of them fits less badly. That lead grows with the rows, and means nothing.
/// </summary>
internal static class FitMeasures
{
    // A true family's lack of fit stays below the first of these, in standard deviations. From the second it is sure.
    // Chosen on all the real pairs and the public sets.
    private const double ChanceLackOfFit = 3;
    private const double SureLackOfFit = 6;

    /// <summary>
    /// A family is nearly right if the other arrow fits this many times worse. Chosen on all the real pairs and the
    /// public sets.
    /// </summary>
    private const double MuchWorse = 4;

    /// <summary>
    /// A cause with e^1.5 = 4.5 times fewer values than its effect is an age, a dose or a setting. Such an arrow tends
    /// to be right however badly it fits. Chosen on all the real pairs and the public sets.
    /// </summary>
    private const double CoarserLogLevels = 1.5;

    /// <summary>
    /// Two fits that are equally good still differ by about this many bits. Chosen on all the real pairs and the public
    /// sets.
    /// </summary>
    private const double ChanceLeadBits = 5;

    /// <summary>From 0, where the better arrow fits, to 1, where it clearly does not.</summary>
    public static double Misfit(Evidence evidence)
    {
        if (evidence is not { DiscreteCount: 0, Arrows: [var toY, var toX], Shapes: { } shapes })
        {
            return 0;
        }

        Relation arrow = evidence.BetterArrow;
        (DirectionFit better, DirectionFit other) = arrow == Relation.XCausesY ? (toY, toX) : (toX, toY);
        double sureness = Ramp(better.LackOfFit, from: ChanceLackOfFit, to: SureLackOfFit);
        if (sureness == 0)
        {
            return 0;
        }

        double shareOfOther = better.LackOfFit / Math.Max(double.Epsilon, other.LackOfFit);
        double likeOther = Ramp(shareOfOther, from: 1 / MuchWorse, to: 2 / MuchWorse);
        double coarseness = -shapes.Excess(arrow, shape => shape.LogLevels);
        return sureness * likeOther * (1 - Ramp(coarseness, from: CoarserLogLevels - 1, to: CoarserLogLevels));
    }

    /// <summary>From 0 to 1, for measured columns: how heavy the heavier tails are. A few far values then decide a lead.</summary>
    public static double HeavyTails(Evidence evidence) =>
        evidence is { DiscreteCount: 0, Shapes: { } shapes }
            ? Math.Clamp(Math.Max(shapes.X.Kurtosis, shapes.Y.Kurtosis), 0, 1)
            : 0;

    /// <summary>From 0 to 1, for measured columns: r⁴, for the correlation r that would save what their ranks do.</summary>
    public static double NearCopy(Evidence evidence)
    {
        double sharedVariance = 1 - Math.Pow(4, -Math.Max(0, evidence.RankSaving) / evidence.Rows);
        return evidence.DiscreteCount == 0 ? sharedVariance * sharedVariance : 0;
    }

    /// <summary>
    /// From 0 to 1: the better arrow needs a changing noise, between measured columns that nearly determine each other.
    /// A curve with a little noise of one size looks just so from the wrong side, where it is X = g(Y) - g′(Y) E. The
    /// lead then says only whose curve is easier to draw.
    /// </summary>
    public static double InvertedCurve(Evidence evidence)
    {
        // Shares of the variance. Set by hand, from the generated pairs with skewed causes that were reversed.
        const double UsualShare = 0.85;
        const double NearlyAll = 0.95;
        double sharedVariance = 1 - Math.Pow(4, -evidence.BestSaving / evidence.Rows);
        return evidence is { DiscreteCount: 0, IsHomoscedastic: false }
            ? Ramp(sharedVariance, from: UsualShare, to: NearlyAll)
            : 0;
    }

    /// <summary>
    /// From 0 to 1: the columns or their logarithms are a straight line with Gaussian noise, which every dependent model
    /// fits equally well (Peters, Janzing and Schölkopf, 2017, theorem 4.2).
    /// </summary>
    public static double GaussianLine(Evidence evidence) =>
        Math.Max(LineInValues(evidence), LineInLogarithms(evidence));

    private static double LineInValues(Evidence evidence)
    {
        // In sampling errors. A Gaussian sample lies about one from the Gaussian. Chosen on all the real pairs and the
        // public sets.
        const double UsualDistance = 1.5;
        const double FarDistance = 2.5;
        if (evidence is not { DiscreteCount: 0, Shapes: { } shapes })
        {
            return 0;
        }

        double[] savings =
        [
            .. new[] { Relation.XCausesY, Relation.YCausesX, Relation.Confounded }.Select(evidence.Saving),
        ];
        double unlike = Ramp(savings.Max() - savings.Min(), from: 2 * ChanceLeadBits, to: 4 * ChanceLeadBits);
        return (1 - Ramp(shapes.DistanceToGaussian, from: UsualDistance, to: FarDistance)) * (1 - unlike);
    }

    /// <summary>
    /// An effect that is proportional to a skewed cause gives such a pair. A code without a direction then leads only
    /// because it describes the skew once for both columns, so its lead is no evidence.
    /// </summary>
    private static double LineInLogarithms(Evidence evidence)
    {
        // In sampling errors. Less than for a Gaussian, since the skew is fitted. Chosen on the real pairs and on
        // generated proportional ones.
        const double UsualDistance = 0.8;
        const double FarDistance = 1.2;
        if (
            evidence
            is not { DiscreteCount: 0, JointKind: JointKind.Correlation or JointKind.Siblings, Shapes: { } shapes }
        )
        {
            return 0;
        }

        double leadOfArrow = evidence.Saving(evidence.BetterArrow) - evidence.Saving(Relation.Confounded);
        double unlike = Ramp(leadOfArrow, from: 0, to: ChanceLeadBits);
        return (1 - Ramp(shapes.DistanceToLogNormal, from: UsualDistance, to: FarDistance)) * (1 - unlike);
    }

    /// <summary>0 up to one value, 1 from another, and straight between them.</summary>
    private static double Ramp(double value, double from, double to) => Math.Clamp((value - from) / (to - from), 0, 1);
}
