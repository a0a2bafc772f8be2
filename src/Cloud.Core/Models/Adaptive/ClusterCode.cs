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

    /// <summary>Null unless both columns are purely continuous and there are rows enough.</summary>
    public static JointCode? Of(Margin first, Margin second, CancellationToken cancellation)
    {
        if (first is not { Labels: null, Values: { } x } || second is not { Labels: null, Values: { } y })
        {
            return null;
        }

        var mixture = new ClusterMixture(x.Values, y.Values);
        JointCode? best = null;
        foreach (int size in Sizes)
        {
            if (size * RowsPerCluster <= x.Values.Length)
            {
                cancellation.ThrowIfCancellationRequested();
                JointCode code = WithClusters(x, y, size, mixture.Maximise(size));
                best = code.Saving > (best?.Saving ?? double.NegativeInfinity) ? code : best;
            }
        }

        return best;
    }

    private static JointCode WithClusters(ValuePart x, ValuePart y, int size, double logLikelihood)
    {
        double data = -Cost.BitsPerNat * logLikelihood;

        // The weights add up to 1, so the last is not paid for.
        int parameters = (ParametersPerCluster * size) - 1;
        var cost = new Cost(data, Cost.Parameters(parameters, x.Values.Length) + NameBits);
        return new JointCode(Wording.Line($"Clusters {size}"), cost - x.Cost - y.Cost);
    }
}
