namespace Cloud.Core.Inference;

internal static partial class Calibration
{
    public static IReadOnlyList<double> Weights { get; } = [0.265, 0.269, -0.125, 0.250, 0.846, -0.742, 0.217, 1.042, 0.315, -2.498, 0.471];
}
