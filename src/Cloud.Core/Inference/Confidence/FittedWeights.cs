namespace Cloud.Core.Inference.Confidence;

internal static class FittedWeights
{
    /// <summary>Written by build.ps1 -Task Calibrate.</summary>
    public static readonly Dictionary<string, double> All = new()
    {
        ["Pair, Arrow: lead over the other arrow"] = 0.293,
        ["Pair, Arrow: that lead against its sampling error"] = 0.230,
        ["Pair, Arrow: that lead, when a column is discrete"] = -0.129,
        ["Pair, Arrow: lead over the joint code"] = 0.249,
        ["Pair, Confounded: constant"] = 0.831,
        ["Pair, Confounded: dependence per row"] = -0.731,
        ["Pair, Confounded: clearness of the direction"] = 0.209,
        ["Pair, Independent: constant"] = 0.877,
        ["Pair, Independent: the best rival's saving"] = 0.426,
        ["Pair, Independent: its logarithm"] = -2.708,
        ["Pair, Independent: logarithm of the rows"] = 0.502,
        ["Pair, Confounded: its lead, when it has one"] = 0.445,
        ["Table, Arrow: lead over the other arrow"] = 1.236,
        ["Table, Arrow: that lead against its sampling error"] = -0.506,
        ["Table, Confounded: constant"] = -3.044,
        ["Table, Confounded: the better arrow's lead over it"] = -1.126,
        ["Table, Independent: constant"] = 1.446,
        ["Table, Independent: the logarithm of the best rival's saving"] = -1.585,
        ["Series, Arrow: lead over the other arrow"] = 0.655,
        ["Series, Arrow: that lead against its sampling error"] = 0.488,
        ["Series, Confounded: constant"] = -1.400,
        ["Series, Confounded: the better arrow's lead over it"] = -1.030,
        ["Series, Independent: constant"] = -0.021,
        ["Series, Independent: the logarithm of the best rival's saving"] = -2.107,
    };
}
