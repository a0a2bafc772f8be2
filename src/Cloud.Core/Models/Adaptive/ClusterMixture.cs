using static Cloud.Core.Numerics.Singles;

namespace Cloud.Core.Models.Adaptive;

/// <summary>Fits mixtures of Gaussians to points in the plane, each with independent coordinates, by EM.</summary>
internal sealed class ClusterMixture
{
    /// <summary>A limit on the work of EM.</summary>
    private const int MostSteps = 25;

    /// <summary>A step that gains no more nats than this for each row is the last.</summary>
    private const double LeastGainPerRow = 5e-4;

    /// <summary>
    /// Added to each sum of squares, it keeps a cluster from collapsing onto a few points. Not fitted to data.
    /// </summary>
    private const double PriorSquares = 0.01;

    private readonly int _rows;

    // In the order of their angle around the middle, and padded with points that count for nothing.
    private readonly float[] _x;
    private readonly float[] _y;
    private readonly float[] _counts;

    public ClusterMixture(double[] x, double[] y)
    {
        _rows = x.Length;
        int[] byAngle = Sorting.ByValue(Plane.Angles(x, y, centreX: 0, centreY: 0));
        _x = Singles.Of(x.At(byAngle));
        _y = Singles.Of(y.At(byAngle));
        _counts = Singles.Of(Vectors.Filled(_rows, 1));
    }

    /// <summary>The log-likelihood after EM, started from equal sectors around the middle of the data.</summary>
    public double Maximise(int size)
    {
        var clusters = new Cluster[size];
        for (int k = 0; k < size; k++)
        {
            clusters[k] = Sector(k, size);
        }

        var moments = new Moments[size];
        double likelihood = double.NegativeInfinity;
        for (int step = 0; step < MostSteps; step++)
        {
            double next = ShareOut(clusters, moments);
            double gain = next - likelihood;
            likelihood = next;
            if (!(gain > _rows * LeastGainPerRow))
            {
                break;
            }

            for (int k = 0; k < size; k++)
            {
                clusters[k] = Estimate(clusters[k], moments[k]);
            }
        }

        return likelihood;
    }

    private Cluster Sector(int sector, int sectors)
    {
        int Start(int place) => ((place * _rows) + sectors - 1) / sectors;
        Span<float> x = _x.AsSpan(Start(sector)..Start(sector + 1));
        Span<float> y = _y.AsSpan(Start(sector)..Start(sector + 1));
        return new Cluster(ComponentOf(x), ComponentOf(y), _rows);
    }

    [MethodImpl(Compile.HotLoop)]
    private static GaussianComponent ComponentOf(Span<float> values)
    {
        double sum = 0;
        double squares = 0;
        foreach (double value in values)
        {
            sum += value;
            squares += value * value;
        }

        return GaussianComponent.Of(origin: 0, values.Length, sum, squares);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Cluster Estimate(in Cluster last, in Moments moments)
    {
        double count = Total(moments.Count);
        var x = GaussianComponent.Of(last.X.Mean, count, Total(moments.X), Total(moments.XX));
        var y = GaussianComponent.Of(last.Y.Mean, count, Total(moments.Y), Total(moments.YY));
        return new Cluster(x, y, _rows);
    }

    /// <summary>Shares each row among the moments of the clusters, and returns the log-likelihood.</summary>
    [MethodImpl(Compile.HotLoop)]
    private double ShareOut(Cluster[] clusters, Moments[] moments)
    {
        Array.Clear(moments);
        Span<Vector256<float>> shares = stackalloc Vector256<float>[clusters.Length];
        Span<int> near = stackalloc int[clusters.Length];
        Vector256<float> likelihood = default;
        for (int row = 0; row < _x.Length; row += Width)
        {
            var x = Vector256.Create(_x, row);
            var y = Vector256.Create(_y, row);
            var count = Vector256.Create(_counts, row);
            Vector256<float> top = All(float.NegativeInfinity);
            for (int k = 0; k < clusters.Length; k++)
            {
                shares[k] = clusters[k].LogDensity(x, y);
                top = Larger(top, shares[k]);
            }

            // Neighbouring rows lie at nearly the same angle, so many clusters are far from all eight.
            int nearCount = 0;
            for (int k = 0; k < clusters.Length; k++)
            {
                shares[k] -= top;
                near[nearCount] = k;
                nearCount += IsNear(shares[k]).ExtractMostSignificantBits() == 0 ? 0 : 1;
            }

            Vector256<float> sum = default;
            foreach (int k in near[..nearCount])
            {
                shares[k] = Odds(shares[k]);
                sum += shares[k];
            }

            likelihood += count * (top + Log(sum));
            Vector256<float> rowsPerShare = count / sum;
            foreach (int k in near[..nearCount])
            {
                moments[k].Add(clusters[k].X.Offset(x), clusters[k].Y.Offset(y), shares[k] * rowsPerShare);
            }
        }

        return Total(likelihood);
    }

    /// <summary>A Gaussian along one axis.</summary>
    private readonly struct Coordinate(GaussianComponent component)
    {
        public readonly float Mean = (float)component.Mean;

        /// <summary>1 / (2 variance).</summary>
        public readonly float Rate = (float)(0.5 / component.Widened(PriorSquares / component.Count).Variance);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<float> Offset(Vector256<float> values) => values - All(Mean);
    }

    /// <summary>A Gaussian in the plane, with a share of the rows.</summary>
    private readonly struct Cluster
    {
        public readonly Coordinate X;
        public readonly Coordinate Y;
        private readonly float _logPeak;

        public Cluster(GaussianComponent x, GaussianComponent y, int allRows)
        {
            X = new Coordinate(x);
            Y = new Coordinate(y);
            _logPeak = (float)Math.Log(x.Count / allRows * Math.Sqrt((double)X.Rate * Y.Rate) / Math.PI);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<float> LogDensity(Vector256<float> xValues, Vector256<float> yValues)
        {
            Vector256<float> across = X.Offset(xValues);
            Vector256<float> up = Y.Offset(yValues);
            return All(_logPeak) - (All(X.Rate) * across * across) - (All(Y.Rate) * up * up);
        }
    }

    /// <summary>Running sums of offsets from a cluster's means, each in eight lanes.</summary>
    private struct Moments
    {
        public Vector256<float> Count;
        public Vector256<float> X;
        public Vector256<float> Y;
        public Vector256<float> XX;
        public Vector256<float> YY;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Vector256<float> x, Vector256<float> y, Vector256<float> share)
        {
            Count += share;
            X += share * x;
            Y += share * y;
            XX += share * x * x;
            YY += share * y * y;
        }
    }
}
