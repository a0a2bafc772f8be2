namespace Cloud.Core.Comparisons;

/// <summary>What a code pays, in bits, to explain a series by something other than levels in white noise.</summary>
/// <param name="Noise">For noise that is autocorrelated.</param>
/// <param name="Term">For each term such as a line, beyond the 1/2 log n of its coefficient.</param>
/// <remarks>The costs were chosen with the real and the generated histories of the evaluation in view.</remarks>
internal sealed record RivalCosts(double Noise, double Term)
{
    /// <summary>Most histories of builds are levels in white noise, so that is presumed at first.</summary>
    public static RivalCosts Presumed { get; } = new(Noise: 4, Term: 10);

    /// <summary>For a series that has shown itself to be something else.</summary>
    public static RivalCosts None { get; } = new(Noise: 0, Term: 0);
}
