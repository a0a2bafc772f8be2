namespace Cloud.Core.RootCauses;

/// <summary>The fitted part of Find-CloudRootCause: the weight of each of <see cref="SuspectMeasures"/>.</summary>
internal sealed record IncidentWeights(double Surprise, double Size, double Delay, double TargetBits)
{
    /// <summary>Written by build.ps1 -Task Calibrate.</summary>
    public static IncidentWeights Fitted { get; } = new(Surprise: 0.55, Size: 1.79, Delay: -0.71, TargetBits: 1.22);

    /// <param name="weights">In the order of <see cref="SuspectMeasures.ToVector"/>.</param>
    public static IncidentWeights FromVector(double[] weights) => new(weights[0], weights[1], weights[2], weights[3]);

    /// <summary>The linear predictor: the sum of each measure times its weight.</summary>
    public double Score(SuspectMeasures measures) =>
        Vectors.Dot(measures.ToVector(), [Surprise, Size, Delay, TargetBits]);
}
