using System.Runtime.CompilerServices;
using Cloud.Core.Codes;

namespace Cloud.Core.Models.Adaptive;

/// <summary>Fits a mixture of Gaussians in the plane, each with independent coordinates, by EM.</summary>
internal static class ClusterMixture
{
    private const int MostSteps = 25;

    /// <summary>A step that gains no more nats than this for each row is the last.</summary>
    private const double LeastGainPerRow = 5e-4;

    /// <summary>A cluster this many nats behind a row's likeliest gets no share of it.</summary>
    private const double NegligibleNats = 10;

    /// <summary>The log-likelihood after EM, started from equal sectors around the middle of the data.</summary>
    public static double Maximise(double[] x, double[] y, int size)
    {
        Span<Moments> moments = stackalloc Moments[size];
        Span<Cluster> clusters = stackalloc Cluster[size];
        AssignBySector(x, y, moments);

        double likelihood = double.NegativeInfinity;
        for (int step = 0; step < MostSteps; step++)
        {
            for (int k = 0; k < size; k++)
            {
                clusters[k] = moments[k].Estimate(x.Length);
            }

            moments.Clear();
            double next = AssignByDensity(x, y, clusters, moments);
            double gain = next - likelihood;
            likelihood = next;
            if (!(gain > x.Length * LeastGainPerRow))
            {
                break;
            }
        }

        return likelihood;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AssignBySector(double[] x, double[] y, Span<Moments> moments)
    {
        int[] byAngle = [.. Enumerable.Range(0, x.Length).OrderBy(row => Math.Atan2(y[row], x[row]))];
        for (int i = 0; i < byAngle.Length; i++)
        {
            int row = byAngle[i];
            int sector = i * moments.Length / byAngle.Length;
            moments[sector].Add(x[row], y[row], 1);
        }
    }

    /// <summary>Shares each row among the moments of the clusters, and returns the log-likelihood.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double AssignByDensity(double[] x, double[] y, ReadOnlySpan<Cluster> clusters, Span<Moments> moments)
    {
        Span<double> logDensities = stackalloc double[clusters.Length];
        Span<double> shares = stackalloc double[clusters.Length];
        var logSums = new LogSum();
        double tops = 0;
        for (int row = 0; row < x.Length; row++)
        {
            double top = double.NegativeInfinity;
            for (int k = 0; k < clusters.Length; k++)
            {
                logDensities[k] = clusters[k].LogDensity(x[row], y[row]);
                top = logDensities[k] > top ? logDensities[k] : top;
            }

            double sum = 0;
            for (int k = 0; k < clusters.Length; k++)
            {
                shares[k] = RelativeDensity(logDensities[k], top);
                sum += shares[k];
            }

            tops += top;
            logSums.Add(sum);
            for (int k = 0; k < clusters.Length; k++)
            {
                if (shares[k] > 0)
                {
                    moments[k].Add(x[row], y[row], shares[k] / sum);
                }
            }
        }

        return tops + logSums.Total;
    }

    /// <summary>exp(logDensity - top), without the cost of the exponential where it is 1 or next to 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double RelativeDensity(double logDensity, double top)
    {
        if (logDensity == top)
        {
            return 1;
        }

        return logDensity < top - NegligibleNats ? 0 : Math.Exp(logDensity - top);
    }

    /// <summary>A weighted Gaussian. A rate is 1 / (2 variance).</summary>
    private readonly record struct Cluster(double LogPeak, double MeanX, double RateX, double MeanY, double RateY)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double LogDensity(double x, double y) =>
            LogPeak - (RateX * (x - MeanX) * (x - MeanX)) - (RateY * (y - MeanY) * (y - MeanY));
    }

    private struct Moments
    {
        /// <summary>Keeps the means of an empty cluster finite.</summary>
        private const double PriorCount = 1e-9;

        /// <summary>Added to each sum of squares, it keeps a cluster from collapsing onto a few points.</summary>
        private const double PriorSquares = 0.01;

        private double _count;
        private double _x;
        private double _y;
        private double _xx;
        private double _yy;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(double x, double y, double share)
        {
            _count += share;
            _x += share * x;
            _y += share * y;
            _xx += share * x * x;
            _yy += share * y * y;
        }

        public readonly Cluster Estimate(int rows)
        {
            double count = _count + PriorCount;
            double meanX = _x / count;
            double meanY = _y / count;
            double floor = PriorSquares / count;
            double varianceX = (_xx / count) - (meanX * meanX) + floor;
            double varianceY = (_yy / count) - (meanY * meanY) + floor;
            double weight = count / rows;
            double logPeak = Math.Log(weight / (2 * Math.PI * Math.Sqrt(varianceX * varianceY)));
            return new Cluster(logPeak, meanX, 0.5 / varianceX, meanY, 0.5 / varianceY);
        }
    }
}
