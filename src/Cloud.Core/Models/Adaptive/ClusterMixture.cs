using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Cloud.Core.Codes.Kernels;
using Cloud.Core.Columns;
using static Cloud.Core.Codes.Kernels.Elementary;

namespace Cloud.Core.Models.Adaptive;

/// <summary>Fits mixtures of Gaussians to points in the plane, each with independent coordinates, by EM.</summary>
internal sealed class ClusterMixture
{
    private const int MostSteps = 25;

    /// <summary>A step that gains no more nats than this for each row is the last.</summary>
    private const double LeastGainPerRow = 5e-4;

    /// <summary>A cluster this many nats behind a row's likeliest gets no share of it.</summary>
    private const double NegligibleNats = 10;

    private readonly int _rows;

    // In the order of their angle around the middle, and padded to whole vectors with points that count for nothing.
    private readonly double[] _x;
    private readonly double[] _y;
    private readonly double[] _counts;

    public ClusterMixture(double[] x, double[] y)
    {
        _rows = x.Length;
        int padded = (_rows + Vectors.Width - 1) / Vectors.Width * Vectors.Width;
        _x = new double[padded];
        _y = new double[padded];
        _counts = new double[padded];
        int[] byAngle = Sorting.ByValue(Plane.Angles(x, y, centreX: 0, centreY: 0));
        for (int i = 0; i < _rows; i++)
        {
            _x[i] = x[byAngle[i]];
            _y[i] = y[byAngle[i]];
            _counts[i] = 1;
        }
    }

    /// <summary>The log-likelihood after EM, started from equal sectors around the middle of the data.</summary>
    public double Maximise(int size)
    {
        var clusters = new Cluster[size];
        for (int k = 0; k < size; k++)
        {
            clusters[k] = Estimate(Sector(k, size));
        }

        double likelihood = double.NegativeInfinity;
        for (int step = 0; step < MostSteps; step++)
        {
            var moments = new Moments[size];
            double next = ShareOut(clusters, moments);
            double gain = next - likelihood;
            likelihood = next;
            if (!(gain > _rows * LeastGainPerRow))
            {
                break;
            }

            for (int k = 0; k < size; k++)
            {
                clusters[k] = Estimate(moments[k]);
            }
        }

        return likelihood;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> IsNear(Vector256<double> behind) =>
        Vector256.GreaterThanOrEqual(behind, All(-NegligibleNats));

    private Moments Sector(int sector, int sectors)
    {
        int Start(int place) => ((place * _rows) + sectors - 1) / sectors;
        Span<double> x = _x.AsSpan(Start(sector)..Start(sector + 1));
        Span<double> y = _y.AsSpan(Start(sector)..Start(sector + 1));
        return new Moments
        {
            Count = Vector256.CreateScalar((double)x.Length),
            X = Vector256.CreateScalar(Vectors.Sum(x)),
            Y = Vector256.CreateScalar(Vectors.Sum(y)),
            XX = Vector256.CreateScalar(Vectors.Dot(x, x)),
            YY = Vector256.CreateScalar(Vectors.Dot(y, y)),
        };
    }

    private Cluster Estimate(in Moments moments)
    {
        // Keeps the means of an empty cluster finite.
        const double PriorCount = 1e-9;

        // Added to each sum of squares, it keeps a cluster from collapsing onto a few points.
        const double PriorSquares = 0.01;

        double count = Vectors.Total(moments.Count) + PriorCount;
        double meanX = Vectors.Total(moments.X) / count;
        double meanY = Vectors.Total(moments.Y) / count;
        double varianceX = ((Vectors.Total(moments.XX) + PriorSquares) / count) - (meanX * meanX);
        double varianceY = ((Vectors.Total(moments.YY) + PriorSquares) / count) - (meanY * meanY);
        double logPeak = Math.Log(count / _rows / (2 * Math.PI * Math.Sqrt(varianceX * varianceY)));
        return new Cluster(logPeak, meanX, 0.5 / varianceX, meanY, 0.5 / varianceY);
    }

    /// <summary>Shares each row among the moments of the clusters, and returns the log-likelihood.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ShareOut(Cluster[] clusters, Moments[] moments)
    {
        Span<Vector256<double>> shares = stackalloc Vector256<double>[clusters.Length];
        Span<int> near = stackalloc int[clusters.Length];
        Vector256<double> likelihood = default;
        for (int row = 0; row < _x.Length; row += Vectors.Width)
        {
            var x = Vector256.Create(_x, row);
            var y = Vector256.Create(_y, row);
            var count = Vector256.Create(_counts, row);
            Vector256<double> top = All(double.NegativeInfinity);
            for (int k = 0; k < clusters.Length; k++)
            {
                shares[k] = clusters[k].LogDensity(x, y);
                top = Larger(top, shares[k]);
            }

            // Neighbouring rows lie at nearly the same angle, so most clusters are far from all four.
            int nearCount = 0;
            for (int k = 0; k < clusters.Length; k++)
            {
                shares[k] -= top;
                near[nearCount] = k;
                nearCount += IsNear(shares[k]).ExtractMostSignificantBits() == 0 ? 0 : 1;
            }

            Vector256<double> sum = default;
            foreach (int k in near[..nearCount])
            {
                shares[k] = RoughExp(Larger(shares[k], All(-NegligibleNats))) & IsNear(shares[k]);
                sum += shares[k];
            }

            likelihood += count * (top + Log(sum));
            Vector256<double> rowsPerShare = count / sum;
            foreach (int k in near[..nearCount])
            {
                moments[k].Add(x, y, shares[k] * rowsPerShare);
            }
        }

        return Vectors.Total(likelihood);
    }

    /// <summary>A weighted Gaussian. A rate is 1 / (2 variance).</summary>
    private readonly struct Cluster(double logPeak, double meanX, double rateX, double meanY, double rateY)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<double> LogDensity(Vector256<double> x, Vector256<double> y)
        {
            Vector256<double> across = x - All(meanX);
            Vector256<double> up = y - All(meanY);
            return All(logPeak) - (All(rateX) * across * across) - (All(rateY) * up * up);
        }
    }

    /// <summary>Running sums, each in four lanes.</summary>
    private struct Moments
    {
        public Vector256<double> Count;
        public Vector256<double> X;
        public Vector256<double> Y;
        public Vector256<double> XX;
        public Vector256<double> YY;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Vector256<double> x, Vector256<double> y, Vector256<double> share)
        {
            Count += share;
            X += share * x;
            Y += share * y;
            XX += share * x * x;
            YY += share * y * y;
        }
    }
}
