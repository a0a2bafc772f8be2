namespace Cloud.Core.Inference;

internal static partial class Calibration
{
    /// <summary>Written by build.ps1 -Task Calibrate.</summary>
    public static IReadOnlyList<double> Weights { get; } =
    [
        0.265, // Arrow: lead over the other arrow
        0.269, // Arrow: that lead against its sampling error
        -0.125, // Arrow: that lead, when a column is discrete
        0.250, // Arrow: lead over the joint code
        0.846, // Confounded: constant
        -0.742, // Confounded: dependence per row
        0.217, // Confounded: clearness of the direction
        1.042, // Independent: constant
        0.315, // Independent: the best rival's saving
        -2.498, // Independent: its logarithm
        0.471, // Independent: logarithm of the rows
        0.424, // Confounded: its lead, when it has one
    ];
}
