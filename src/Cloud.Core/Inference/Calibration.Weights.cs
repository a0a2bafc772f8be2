namespace Cloud.Core.Inference;

internal static partial class Calibration
{
    /// <summary>Written by build.ps1 -Task Calibrate.</summary>
    public static IReadOnlyList<double> Weights { get; } =
    [
        0.293, // Arrow: lead over the other arrow
        0.230, // Arrow: that lead against its sampling error
        -0.129, // Arrow: that lead, when a column is discrete
        0.249, // Arrow: lead over the joint code
        0.831, // Confounded: constant
        -0.731, // Confounded: dependence per row
        0.209, // Confounded: clearness of the direction
        0.877, // Independent: constant
        0.426, // Independent: the best rival's saving
        -2.708, // Independent: its logarithm
        0.502, // Independent: logarithm of the rows
        0.445, // Confounded: its lead, when it has one
    ];
}
