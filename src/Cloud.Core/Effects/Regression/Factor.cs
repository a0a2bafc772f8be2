namespace Cloud.Core.Effects;

/// <summary>A function of one column. A <see cref="Term"/> is a product of them.</summary>
/// <param name="Column">The column's place.</param>
/// <param name="Shape">Which function.</param>
/// <param name="At">The knot of a hinge or a step, or the level of an indicator.</param>
internal sealed record Factor(int Column, FactorShape Shape, double At = 0)
{
    public double Of(double value) =>
        Shape switch
        {
            FactorShape.Line => value,
            FactorShape.Hinge => Math.Max(0, value - At),
            FactorShape.FallingHinge => Math.Max(0, At - value),
            FactorShape.Step => value > At ? 1 : 0,
            _ => value == At ? 1 : 0,
        };

    /// <summary>Multiplies each product by the function of its value.</summary>
    [MethodImpl(Compile.HotLoop)]
    public void Multiply(Span<double> products, Span<double> values)
    {
        switch (Shape)
        {
            case FactorShape.Line:
                Vectors.Multiply(products, values, products);
                break;
            case FactorShape.Hinge or FactorShape.FallingHinge:
                Vectors.Map(products, values, products, new TimesHinge(At, Shape == FactorShape.Hinge ? 1 : -1));
                break;
            case FactorShape.Step:
                Vectors.Map(products, values, products, new TimesStep(At));
                break;
            default:
                Vectors.Map(products, values, products, new TimesIndicator(At));
                break;
        }
    }

    private readonly struct TimesHinge(double knot, double slope) : IFormula
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<double> Of(Vector256<double> a, Vector256<double> b)
        {
            Vector256<double> beyond = (b - Vector256.Create(knot)) * slope;
            return a * (beyond & Vector256.GreaterThan(beyond, Vector256<double>.Zero));
        }
    }

    private readonly struct TimesStep(double knot) : IFormula
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<double> Of(Vector256<double> a, Vector256<double> b) =>
            a & Vector256.GreaterThan(b, Vector256.Create(knot));
    }

    private readonly struct TimesIndicator(double level) : IFormula
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<double> Of(Vector256<double> a, Vector256<double> b) =>
            a & Vector256.Equals(b, Vector256.Create(level));
    }
}
