namespace Cloud.Core.Inference.Confidence;

internal static class FittedWeights
{
    /// <summary>Written by build.ps1 -Task Calibrate.</summary>
    public static readonly Dictionary<string, double> All = new()
    {
        ["Pair, Arrow: lead over the other arrow"] = 0.334,
        ["Pair, Arrow: that lead against its sampling error"] = 0.129,
        ["Pair, Arrow: that lead, when a column is discrete"] = -0.077,
        ["Pair, Arrow: lead over the joint code"] = 0.146,
        ["Pair, Confounded: constant"] = 0.178,
        ["Pair, Confounded: dependence per row"] = -0.666,
        ["Pair, Confounded: clearness of the direction"] = 0.230,
        ["Pair, Confounded: the better arrow's misfit"] = 0.105,
        ["Pair, Confounded: its lead, unless a column is just the hidden cause with a small error"] = 0.874,
        ["Pair, Confounded: the hidden cause's closeness to the better arrow"] = 0.494,
        ["Pair, Independent: constant"] = 0.497,
        ["Pair, Independent: the best rival's saving"] = 0.399,
        ["Pair, Independent: its logarithm"] = -2.733,
        ["Pair, Independent: logarithm of the rows"] = 0.472,
        ["Table, Arrow: lead over the other arrow, against the error of both families"] = 0.457,
        ["Table, Arrow: that lead, times the misfit"] = -0.031,
        ["Table, Arrow: that lead, when one column is discrete"] = 0.263,
        ["Table, Arrow: that lead, when both are"] = 0.743,
        ["Table, Arrow: that lead, for each other parent"] = -0.005,
        ["Table, Arrow: the lead that a collider gives"] = 0.812,
        ["Table, Confounded: constant"] = 1.284,
        ["Table, Confounded: the better arrow's lead over it"] = -0.602,
        ["Table, Confounded: both columns are discrete"] = -3.220,
        ["Table, Confounded: the noise is steady"] = -1.606,
        ["Table, Confounded: its lead, for a group"] = 1.297,
        ["Table, Independent: constant"] = 0.725,
        ["Table, Independent: the logarithm of the best rival's saving"] = -0.865,
        ["Series, Arrow: lead over the other arrow"] = 0.164,
        ["Series, Arrow: that lead against the error of both families"] = 0.345,
        ["Series, Arrow: that lead, within the same step"] = -0.313,
        ["Series, Arrow: that lead, when the noise is steady"] = 0.254,
        ["Series, Arrow: that lead, times the wildness of the noise"] = -0.335,
        ["Series, Arrow: its cause's past tells of its effect, and not the reverse"] = 0.191,
        ["Series, Confounded: constant"] = -0.274,
        ["Series, Confounded: the better arrow is within the same step"] = 0.469,
        ["Series, Confounded: its lead, when it has one"] = 0.759,
        ["Series, Independent: constant"] = -1.168,
        ["Series, Independent: the logarithm of the best rival's saving"] = -3.087,
    };
}
