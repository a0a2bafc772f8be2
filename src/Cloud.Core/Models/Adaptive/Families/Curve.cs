namespace Cloud.Core.Models.Adaptive;

/// <summary>
/// A fitted mechanism, row by row: effect = Back(Location + Scale × Noise), where Back undoes any transform of the
/// effect, such as normal scores.
/// </summary>
internal sealed record Curve(double[] Location, double[] Scale, double[] Noise, Func<double, double> Back)
{
    /// <summary>In arrays of its own, which outlast those that <see cref="Scratch"/> lent to the fit.</summary>
    public Curve Copy() => new([.. Location], [.. Scale], [.. Noise], Back);
}
