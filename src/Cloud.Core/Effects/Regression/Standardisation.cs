namespace Cloud.Core.Effects;

/// <summary>
/// Moves values to a mean of 0 and a deviation of 1, so that an offset costs no digits and squares stay finite.
/// </summary>
internal sealed record Standardisation(double Centre, double Unit)
{
    [MethodImpl(Compile.HotLoop)]
    public static Standardisation Of(double[] values)
    {
        double least = double.PositiveInfinity;
        double most = double.NegativeInfinity;
        foreach (double value in values)
        {
            least = value < least ? value : least;
            most = value > most ? value : most;
        }

        // Halves keep the range of huge values finite.
        double reach = (most / 2) - (least / 2);
        if (reach == 0)
        {
            return new Standardisation(least, 1);
        }

        var toUnitRange = new Standardisation((most / 2) + (least / 2), reach);
        double[] scaled = toUnitRange.Apply(values);
        double mean = Vectors.Mean(scaled);
        Vectors.Map(scaled, scaled, scaled, new Applying(mean, 1));
        double variance = Vectors.Dot(scaled, scaled) / (values.Length - 1);
        return new Standardisation(toUnitRange.Restore(mean), reach * Math.Sqrt(variance));
    }

    public static double[] Applied(double[] values) => Of(values).Apply(values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Apply(double value) => ((value / 2) - (Centre / 2)) / Unit * 2;

    public double[] Apply(double[] values) => Vectors.Map(values, new Applying(Centre, Unit));

    public double Restore(double scaled) => Centre + (scaled * Unit);

    private readonly struct Applying(double centre, double unit) : IFormula
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<double> Of(Vector256<double> a, Vector256<double> b) =>
            ((a * 0.5) - Vector256.Create(centre / 2)) / unit * 2;
    }
}
