namespace Cloud.Core.RootCauses;

/// <summary>The fitted part of Find-CloudRootCause.</summary>
internal static class IncidentWeights
{
    /// <summary>
    /// For the surprise, the size, the delay and the bits saved on the target, as <see cref="SuspectRanking.Measures"/>
    /// gives them. Written by build.ps1 -Task Calibrate.
    /// </summary>
    public static double[] Fitted { get; } = [0.55, 1.79, -0.71, 1.22];
}
