namespace Cloud.Core.Models.Adaptive;

/// <summary>
/// Compares the marginal distributions of two columns, and turns the comparison into a prior over the three dependent
/// models: the two arrows and Confounded. It does not look at how the columns depend on each other.
/// </summary>
/// <remarks>
/// The prior is P(model) ∝ 2^-penalty(model), so a penalty is a codelength in bits:
/// <code>
/// penalty(arrow)      = a · max(0, F(effect) - F(cause)) + b · similarity
/// penalty(Confounded) = a · |F(X) - F(Y)|
/// </code>
/// F is <see cref="MarginalShape.Flatness"/>, which is near 1 if a column's values are equally frequent. Such a column
/// is usually a setting, such as a dose, so a model pays for calling it an effect. Two effects of one cause often have
/// the same shape, so an arrow pays for <see cref="Similarity"/>. The prior is empirical and comes from no paper: its
/// form and its numbers were chosen on the real pairs of docs/evaluation/confidence.md.
/// </remarks>
/// <param name="X">The shape of one column.</param>
/// <param name="Y">The shape of the other.</param>
/// <param name="Rows">The number of rows that the shapes were measured on.</param>
internal sealed record PairShapes(MarginalShape X, MarginalShape Y, int Rows)
{
    /// <summary>The a of the prior: the most bits that a model pays for calling the flatter column an effect.</summary>
    private const double FlatnessPenaltyBits = 6;

    /// <summary>The b of the prior: the bits for each factor of e by which the shapes are unusually close.</summary>
    private const double SimilarityPenaltyBits = 6;

    /// <summary>Two shapes are unusually close if their <see cref="ShapeDistance"/> is below this.</summary>
    private const double UsualShapeDistance = -0.5;

    /// <summary>A noise with this share of an effect's variance would visibly change the effect's shape.</summary>
    private const double VisibleNoiseShare = 0.3;

    /// <summary>
    /// The sampling error stops shrinking at this many rows. Beyond, real shapes differ by more than it, whatever their
    /// cause.
    /// </summary>
    private const int MostEffectiveRows = 1000;

    /// <summary>
    /// The share of tied values in the more coarsely recorded column. Rounding hides the shape of a noise, and it is
    /// that shape which tells one arrow from the other.
    /// </summary>
    public double TieShare => Math.Max(X.TieShare, Y.TieShare);

    /// <summary>
    /// ln(0.05 + W / (10 · sampling error)), for the Wasserstein distance W between the standardised columns. The 0.05
    /// keeps it finite for equal shapes.
    /// </summary>
    public double ShapeDistance => Math.Log(0.05 + (X.DistanceTo(Y) / (10 * SamplingError)));

    /// <summary>
    /// ln(0.1 + |ln(Kx / Ky)|), for columns of Kx and Ky distinct values. The 0.1 keeps it finite for equal numbers.
    /// </summary>
    public double LevelDistance => Math.Log(0.1 + Math.Abs(X.LogLevels - Y.LogLevels));

    /// <summary>
    /// 1 if both columns are within one sampling error of a Gaussian and have no ties. It falls to 0 at two errors.
    /// </summary>
    public double BothGaussian => Math.Clamp(2 - DistanceToGaussian, 0, 1) * (1 - TieShare);

    /// <summary>The Wasserstein distance of the less Gaussian column from a Gaussian, in sampling errors.</summary>
    public double DistanceToGaussian => Math.Max(X.DistanceToGaussian, Y.DistanceToGaussian) / SamplingError;

    /// <summary>The same from a lognormal distribution.</summary>
    public double DistanceToLogNormal => Math.Max(X.DistanceToLogNormal(), Y.DistanceToLogNormal()) / SamplingError;

    /// <summary>1 / √n: about the Wasserstein distance between a sample and its own distribution.</summary>
    private double SamplingError => 1 / Math.Sqrt(Math.Min(Rows, MostEffectiveRows));

    /// <summary>measure(cause) - measure(effect), for the cause and the effect of an arrow.</summary>
    public double Excess(Relation arrow, Func<MarginalShape, double> measure) =>
        (arrow == Relation.XCausesY ? 1 : -1) * (measure(X) - measure(Y));

    /// <summary>
    /// -log₂ of a model's prior odds against the likeliest of the three, which therefore pays nothing.
    /// </summary>
    /// <param name="model">An arrow, or Confounded.</param>
    /// <param name="noiseShare">The share of one column's variance that the other leaves unexplained: 1 - R².</param>
    public double PriorBits(Relation model, double noiseShare)
    {
        double similarity = Similarity(noiseShare);
        double toY = ArrowPenalty(Relation.XCausesY, similarity);
        double toX = ArrowPenalty(Relation.YCausesX, similarity);
        double confounded = FlatnessPenaltyBits * Math.Abs(X.Flatness - Y.Flatness);

        double penalty = model switch
        {
            Relation.XCausesY => toY,
            Relation.YCausesX => toX,
            _ => confounded,
        };
        double leastPenalty = Math.Min(confounded, Math.Min(toY, toX));
        return penalty - leastPenalty;
    }

    private double ArrowPenalty(Relation arrow, double similarity)
    {
        double extraFlatnessOfEffect = Math.Max(0, -Excess(arrow, shape => shape.Flatness));
        return (FlatnessPenaltyBits * extraFlatnessOfEffect) + (SimilarityPenaltyBits * similarity);
    }

    /// <summary>How much closer the two shapes are than an arrow would explain, in factors of e.</summary>
    private double Similarity(double noiseShare)
    {
        double closeness = Math.Max(0, UsualShapeDistance - ShapeDistance);

        // Any sum of many small parts is Gaussian, so two Gaussian columns look alike under every model.
        double notGaussian = 1 - BothGaussian;

        // An effect with little noise keeps the shape of its cause, so an arrow explains that too.
        double noiseVisibility = Math.Min(1, noiseShare / VisibleNoiseShare);
        return closeness * notGaussian * noiseVisibility;
    }
}
