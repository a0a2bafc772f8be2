using Cloud.Core.Codes;

namespace Cloud.Core.Models.Adaptive;

/// <summary>
/// A hidden cause with a few states, within each of which the columns are independent Gaussians.
/// It describes a ring far more briefly than a grid, which would lose it to an arrow with two-peaked noise.
/// </summary>
internal static class ClusterCode
{
    private const int RowsPerCluster = 40;

    /// <summary>A weight, two means and two variances.</summary>
    private const int ParametersPerCluster = 5;

    /// <summary>Names this kind of joint code and the number of clusters.</summary>
    private const double NameBits = 5;

    private static readonly int[] Sizes = [8, 6, 4];

    /// <summary>Null unless both columns are purely continuous, there are rows enough, and it beats its rival.</summary>
    public static JointCode? Of(Margin first, Margin second, double rivalSaving, CancellationToken cancellation)
    {
        if (first is not { Labels: null, Values: { } x } || second is not { Labels: null, Values: { } y })
        {
            return null;
        }

        int rows = x.Values.Length;
        var mixture = new ClusterMixture(x.Values, y.Values);
        JointCode? best = null;
        foreach (int size in Sizes)
        {
            if (size * RowsPerCluster > rows)
            {
                continue;
            }

            cancellation.ThrowIfCancellationRequested();
            double savingToBeat = best?.Saving ?? rivalSaving;
            Cost withoutData = new Cost(0, Complexity(size, rows)) - x.Cost - y.Cost;
            double likelihood = mixture.Maximise(size, toBeat: (savingToBeat + withoutData.Bits) / Cost.BitsPerNat);
            Cost change = withoutData + new Cost(-Cost.BitsPerNat * likelihood, 0);
            best = -change.Bits > savingToBeat ? new JointCode(Wording.Line($"Clusters {size}"), change) : best;
        }

        return best;
    }

    /// <summary>The weights add up to 1, so the last is not paid for.</summary>
    private static double Complexity(int size, int rows) =>
        Cost.Parameters((ParametersPerCluster * size) - 1, rows) + NameBits;
}
