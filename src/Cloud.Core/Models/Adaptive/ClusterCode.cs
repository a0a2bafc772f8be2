namespace Cloud.Core.Models.Adaptive;

/// <summary>
/// A latent class model: p(x, y) = Σ w N(x) N(y), a hidden cause with a few states, within each of which the columns
/// are independent Gaussians. It describes a ring far more briefly than a grid does.
/// </summary>
internal static class ClusterCode
{
    /// <summary>The rows that each cluster needs. Chosen on the generated and the public pairs.</summary>
    private const int RowsPerCluster = 40;

    /// <summary>A weight, two means and two variances.</summary>
    private const int ParametersPerCluster = 5;

    /// <summary>
    /// Names this kind of joint code and the number of clusters. Chosen on the generated and the public pairs.
    /// </summary>
    private const double NameBits = 5;

    /// <summary>A smaller mixture that happens to start better seldom gains more by it.</summary>
    private const double StartingLuckBits = 20;

    /// <summary>The numbers of clusters. Chosen on the generated and the public pairs.</summary>
    private static readonly int[] Sizes = [8, 6, 4];

    /// <summary>
    /// Null unless both columns are purely continuous, there are rows enough, a rival code has found dependence, and
    /// this one beats it.
    /// </summary>
    public static JointCode? Of(Marginal first, Marginal second, double rivalSaving, CancellationToken cancellation)
    {
        if (
            rivalSaving <= 0
            || first is not { Labels: null, Values: { } x }
            || second is not { Labels: null, Values: { } y }
        )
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
            var cost = new Cost(-Cost.BitsPerNat * mixture.Maximise(size), Complexity(size, rows));
            var code = new JointCode(Wording.Line($"Clusters {size}"), cost - x.Cost - y.Cost)
            {
                Kind = JointKind.Clusters,
            };
            best = code.Saving > (best?.Saving ?? rivalSaving) ? code : best;

            // Fewer clusters fit no better, so all that they can save is the cost of their parameters.
            double mostGain = Complexity(size, rows) - Complexity(Sizes[^1], rows) + StartingLuckBits;
            if (code.Saving + mostGain < (best?.Saving ?? rivalSaving))
            {
                break;
            }
        }

        return best;
    }

    /// <summary>The weights add up to 1, so the last is not paid for.</summary>
    private static double Complexity(int size, int rows) =>
        Cost.Parameters((ParametersPerCluster * size) - 1, rows) + NameBits;
}
