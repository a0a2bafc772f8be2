using System.Runtime.CompilerServices;
using Cloud.Core.Codes;

namespace Cloud.Core.Models.Adaptive;

/// <summary>
/// A hidden cause with a few states, within each of which the columns are independent Gaussians.
/// It describes a ring far more briefly than a grid, which would lose it to an arrow with two-peaked noise.
/// </summary>
internal static class ClusterCode
{
    private const int RowsPerCluster = 40;
    private static readonly int[] Sizes = [8, 6, 4];

    /// <summary>Null unless both columns are purely continuous and there are rows enough.</summary>
    public static JointCode? Of(Margin first, Margin second, Scheduler scheduler)
    {
        if (first is not { Labels: null, Values: { } x } || second is not { Labels: null, Values: { } y })
        {
            return null;
        }

        int n = x.Values.Length;
        int[] sizes = Array.FindAll(Sizes, size => size * RowsPerCluster <= n);
        return scheduler
            .Map(sizes.Length, i =>
            {
                int size = sizes[i];
                var cost = new Cost(
                    -Cost.BitsPerNat * Maximise(x.Values, y.Values, size),
                    Cost.Parameters((5 * size) - 1, n) + 5
                );
                return new JointCode(Wording.Line($"Clusters {size}"), cost - x.Cost - y.Cost);
            })
            .Where(code => double.IsFinite(code.Change.Bits))
            .MinBy(code => code.Change.Bits);
    }

    /// <summary>The log-likelihood after EM, started from equal sectors around the middle of the data.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Maximise(double[] x, double[] y, int size)
    {
        int n = x.Length;
        Span<Moments> moments = stackalloc Moments[size];
        Span<Cluster> clusters = stackalloc Cluster[size];
        Span<double> shares = stackalloc double[size];
        int[] around = [.. Enumerable.Range(0, n).OrderBy(row => Math.Atan2(y[row], x[row]))];
        for (int i = 0; i < n; i++)
        {
            moments[i * size / n].Add(x[around[i]], y[around[i]], 1);
        }

        double likelihood = double.NegativeInfinity;
        for (int step = 0; step < 25; step++)
        {
            for (int k = 0; k < size; k++)
            {
                (clusters[k], moments[k]) = (moments[k].Estimate(n), default);
            }

            var logs = new LogSum();
            double tops = 0;
            for (int row = 0; row < n; row++)
            {
                double top = double.NegativeInfinity,
                    sum = 0;
                for (int k = 0; k < size; k++)
                {
                    shares[k] = clusters[k].LogDensity(x[row], y[row]);
                    top = shares[k] > top ? shares[k] : top;
                }

                for (int k = 0; k < size; k++)
                {
                    sum += shares[k] =
                        shares[k] == top ? 1
                        : shares[k] < top - 10 ? 0
                        : Math.Exp(shares[k] - top);
                }

                tops += top;
                logs.Add(sum);
                for (int k = 0; k < size; k++)
                {
                    if (shares[k] > 0)
                    {
                        moments[k].Add(x[row], y[row], shares[k] / sum);
                    }
                }
            }

            double gain = tops + logs.Total - likelihood;
            likelihood = tops + logs.Total;
            if (!(gain > n * 5e-4))
            {
                break;
            }
        }

        return likelihood;
    }

    private readonly record struct Cluster(double Offset, double MeanX, double RateX, double MeanY, double RateY)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double LogDensity(double x, double y) =>
            Offset - (RateX * (x - MeanX) * (x - MeanX)) - (RateY * (y - MeanY) * (y - MeanY));
    }

    private struct Moments
    {
        private double _count,
            _x,
            _y,
            _xx,
            _yy;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(double x, double y, double share) =>
            (_count, _x, _y, _xx, _yy) = (
                _count + share,
                _x + (share * x),
                _y + (share * y),
                _xx + (share * x * x),
                _yy + (share * y * y)
            );

        /// <summary>The floor on the variances keeps a cluster from collapsing onto a few points.</summary>
        public readonly Cluster Estimate(int rows)
        {
            double count = _count + 1e-9,
                meanX = _x / count,
                meanY = _y / count,
                floor = 0.01 / count;
            double xx = (_xx / count) - (meanX * meanX) + floor,
                yy = (_yy / count) - (meanY * meanY) + floor;
            return new Cluster(
                Math.Log(count / rows / (2 * Math.PI * Math.Sqrt(xx * yy))),
                meanX,
                0.5 / xx,
                meanY,
                0.5 / yy
            );
        }
    }
}
