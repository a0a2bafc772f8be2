namespace Cloud.Core.RootCauses;

/// <summary>A signal given its parents.</summary>
/// <param name="Parents">Their places in the graph.</param>
/// <param name="Residual">The signal less what they make of it.</param>
/// <param name="Left">How far that departs from its baseline.</param>
internal sealed record Explanation(int[] Parents, Signal Residual, Departure Left)
{
    /// <summary>The parents call for values far beyond any that the baseline had.</summary>
    public bool Extrapolates { get; private init; }

    public static Explanation Of(Signal signal, int[] parents, double[] prediction)
    {
        static double Reach(double[] values) => values.Max(Math.Abs);

        Signal residual = signal.Less(prediction);
        return new Explanation(parents, residual, new Departure(residual, signal))
        {
            Extrapolates = Reach(prediction[signal.Start..]) > 2 * Reach(prediction[..signal.Start]),
        };
    }
}
