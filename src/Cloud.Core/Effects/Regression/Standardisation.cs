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
        var moments = Moments.Of(scaled, OutlierFence.None);
        return new Standardisation(toUnitRange.Restore(moments.Mean), reach * Math.Sqrt(moments.Variance));
    }

    public static double[] Applied(double[] values) => Of(values).Apply(values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Apply(double value) => ((value / 2) - (Centre / 2)) / Unit * 2;

    [MethodImpl(Compile.HotLoop)]
    public double[] Apply(double[] values)
    {
        double[] scaled = Vectors.Blank(values.Length);
        for (int row = 0; row < scaled.Length; row++)
        {
            scaled[row] = Apply(values[row]);
        }

        return scaled;
    }

    public double Restore(double scaled) => Centre + (scaled * Unit);
}
