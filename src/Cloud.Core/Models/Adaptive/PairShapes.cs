namespace Cloud.Core.Models.Adaptive;

/// <summary>
/// What the two columns' own distributions say of how they are related, before their dependence is looked at.
/// </summary>
/// <remarks>Its constants were chosen on the real pairs.</remarks>
/// <param name="X">The shape of one.</param>
/// <param name="Y">That of the other.</param>
/// <param name="Rows">The rows that they are of.</param>
internal sealed record PairShapes(MarginalShape X, MarginalShape Y, int Rows)
{
    /// <summary>Beyond this many rows, real shapes differ by more than sampling error whatever their cause.</summary>
    private const int MostTellingRows = 1000;

    /// <summary>What a model pays, at most, to say that a column with evenly frequent values is an effect.</summary>
    private const double SettingBits = 6;

    /// <summary>What an arrow pays for each factor of e by which the shapes are closer than is usual.</summary>
    private const double LikenessBits = 6;

    /// <summary>The <see cref="ShapeDistance"/> below which two shapes are unusually close.</summary>
    private const double UsualDistance = -0.5;

    /// <summary>A noise with this share of an effect's variance would visibly change its shape.</summary>
    private const double ShapingNoise = 0.3;

    /// <summary>
    /// Of the more coarsely recorded column. Rounding hides the shape of a noise, on which a lead rests.
    /// </summary>
    public double TieShare => Math.Max(X.TieShare, Y.TieShare);

    /// <summary>The logarithm of the distance between the two shapes, over ten sampling errors.</summary>
    public double ShapeDistance => Math.Log(0.05 + (X.DistanceTo(Y) / (10 * SamplingError)));

    /// <summary>The logarithm of how far the columns differ in the logarithm of their distinct values.</summary>
    public double LevelDistance => Math.Log(0.1 + Math.Abs(X.LogLevels - Y.LogLevels));

    /// <summary>
    /// 1 if both are Gaussian within sampling error and have no ties. Their likeness then says nothing.
    /// </summary>
    public double BothGaussian => Math.Clamp(2 - DistanceToGaussian, 0, 1) * (1 - TieShare);

    /// <summary>Of the less Gaussian column, in sampling errors.</summary>
    public double DistanceToGaussian => Math.Max(X.DistanceToGaussian, Y.DistanceToGaussian) / SamplingError;

    private double SamplingError => 1 / Math.Sqrt(Math.Min(Rows, MostTellingRows));

    /// <summary>A measure of an arrow's cause, less that of its effect.</summary>
    public double Excess(Relation arrow, Func<MarginalShape, double> measure) =>
        (arrow == Relation.XCausesY ? 1 : -1) * (measure(X) - measure(Y));

    /// <summary>
    /// The bits that name a dependent model, -log of its prior given the shapes. The likeliest pays none.
    /// </summary>
    /// <param name="model">An arrow, or Confounded.</param>
    /// <param name="noiseShare">The share of one column's variance that the other leaves.</param>
    public double NamingBits(Relation model, double noiseShare)
    {
        // An effect with little noise has its cause's shape too.
        double likeness =
            Math.Max(0, UsualDistance - ShapeDistance) * (1 - BothGaussian) * Math.Min(1, noiseShare / ShapingNoise);
        double OfArrow(Relation arrow) =>
            (SettingBits * Math.Max(0, -Excess(arrow, shape => shape.Flatness))) + (LikenessBits * likeness);
        double ofConfounded = SettingBits * Math.Abs(X.Flatness - Y.Flatness);
        double least = Math.Min(ofConfounded, Math.Min(OfArrow(Relation.XCausesY), OfArrow(Relation.YCausesX)));
        return (model.IsArrow() ? OfArrow(model) : ofConfounded) - least;
    }
}
