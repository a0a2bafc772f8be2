namespace Cloud.Core.Models.Conditional;

/// <summary>One way to code the labels or the measured values of a column, given its parents.</summary>
/// <param name="Family">Its name in a codelength row.</param>
/// <param name="Cost">The length, with that of the function.</param>
/// <param name="Gradients">For each row, how the length would fall if a prediction were raised.</param>
/// <param name="Noise">
/// For each row, what the parents leave of it. If the fit is right, it is independent of them.
/// </param>
internal sealed record PartFit(string Family, Cost Cost, Func<double[][]> Gradients, Func<double[]> Noise)
{
    /// <summary>It is a regression whose noise has one scale in every row.</summary>
    public bool IsHomoscedastic { get; init; }

    /// <summary>The fit is to normal scores, and uses those of the parents.</summary>
    public bool IsOnScores { get; init; } = true;

    /// <summary>
    /// Roughly the bits that it would lose without the parent at some place in their set; 0 if unknown.
    /// </summary>
    public Func<int, double> Loss { get; init; } = _ => 0;

    /// <summary>The bits that one more parent would save, for a fit that tells this itself and has no gradients.</summary>
    public Func<LaggedColumn, double>? Gain { get; init; }

    /// <summary>The counts of the labels, where all parents are discrete.</summary>
    public Configurations? Table { get; init; }

    /// <summary>The shorter of two; this one on a tie.</summary>
    public PartFit Or(PartFit? other) => other is not null && other.Cost.Bits < Cost.Bits ? other : this;
}
