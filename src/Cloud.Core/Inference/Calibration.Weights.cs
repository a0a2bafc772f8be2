namespace Cloud.Core.Inference;

internal static partial class Calibration
{
    /// <summary>Written by build.ps1 -Task Calibrate.</summary>
    private static readonly Dictionary<string, double> FittedWeights = new()
    {
        ["Arrow: lead over the other arrow"] = 0.293,
        ["Arrow: that lead against its sampling error"] = 0.230,
        ["Arrow: that lead, when a column is discrete"] = -0.129,
        ["Arrow: lead over the joint code"] = 0.249,
        ["Confounded: constant"] = 0.831,
        ["Confounded: dependence per row"] = -0.731,
        ["Confounded: clearness of the direction"] = 0.209,
        ["Independent: constant"] = 0.877,
        ["Independent: the best rival's saving"] = 0.426,
        ["Independent: its logarithm"] = -2.708,
        ["Independent: logarithm of the rows"] = 0.502,
        ["Confounded: its lead, when it has one"] = 0.445,
    };
}
