namespace Cloud.Core.Inference;

internal static partial class Calibration
{
    public static IReadOnlyList<double> Weights { get; } = [0.264, 0.269, -0.124, 0.252, 0.845, -0.738, 0.218, 1.043, 0.315, -2.498, 0.471];
}
