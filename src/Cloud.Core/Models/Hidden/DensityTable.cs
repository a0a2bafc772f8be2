using static Cloud.Core.Numerics.Singles;

namespace Cloud.Core.Models.Hidden;

/// <summary>
/// For one column, the density and the expected rows of each bin at each point of the grid. The points of a bin are
/// adjacent, and fill whole vectors.
/// </summary>
internal sealed class DensityTable
{
    /// <summary>Exponents stop here, since arithmetic near underflow is very slow.</summary>
    private const float NegligibleNats = 40;

    /// <summary>The counts start from this, for the same reason.</summary>
    private const float NegligibleRows = 1e-15f;

    private readonly float[] _means;
    private readonly float[] _variances;
    private readonly int _points;
    private float[] _curve = [];

    /// <summary>What each part of the noise adds to the densities.</summary>
    private float[][] _parts = [];

    public DensityTable(BinnedValues bins, int points)
    {
        _means = Of(bins.Means)[..bins.Count];
        _variances = Of(bins.Variances);
        _points = points;
        Densities = new float[bins.Count * points];
        Counts = new float[Densities.Length];
    }

    public float[] Densities { get; }

    public float[] Counts { get; }

    /// <summary>Works out the densities, and clears the counts for the next expectation.</summary>
    [MethodImpl(Compile.HotLoop)]
    public void Tabulate(double[] curve, NoisePart[] noise)
    {
        if (_parts.Length != noise.Length)
        {
            _parts = Array.ConvertAll(noise, _ => new float[Densities.Length]);
        }

        _curve = Of(curve);
        foreach (ref Vector256<float> counts in Lanes(Counts))
        {
            counts = All(NegligibleRows);
        }

        Array.Clear(Densities);
        for (int part = 0; part < noise.Length; part++)
        {
            Add(noise[part], _parts[part]);
        }
    }

    /// <summary>Counts rows whose points are known.</summary>
    [MethodImpl(Compile.HotLoop)]
    public void Count(int[] bins, int[] points)
    {
        for (int row = 0; row < bins.Length; row++)
        {
            Counts[(bins[row] * _points) + points[row]]++;
        }
    }

    /// <summary>The log-likelihood of the counts.</summary>
    [MethodImpl(Compile.HotLoop)]
    public double LogLikelihood()
    {
        Span<Vector256<float>> counts = Lanes(Counts);
        Span<Vector256<float>> densities = Lanes(Densities);
        Vector256<float> sum = default;
        for (int cell = 0; cell < counts.Length; cell++)
        {
            sum += counts[cell] * Log(densities[cell]);
        }

        return Total(sum);
    }

    /// <summary>The moments of the counts that fall to one part of the noise, which has a mean.</summary>
    [MethodImpl(Compile.HotLoop)]
    public PartMoments ShareOf(int part, double mean)
    {
        Span<Vector256<float>> counts = Lanes(Counts);
        Span<Vector256<float>> densities = Lanes(Densities);
        Span<Vector256<float>> own = Lanes(_parts[part]);
        Span<Vector256<float>> curve = Lanes(_curve);
        (float[] means, float[] variances) = (_means, _variances);
        bool isOnlyPart = _parts.Length == 1;
        double[] rows = new double[_points];
        double[] sums = new double[_points];
        Vector256<float> squares = default;
        for (int lane = 0; lane < curve.Length; lane++)
        {
            Vector256<float> centre = curve[lane] + All((float)mean);
            Vector256<float> rowLanes = default;
            Vector256<float> sumLanes = default;
            for (int bin = 0; bin < means.Length; bin++)
            {
                int cell = (bin * curve.Length) + lane;
                Vector256<float> share = isOnlyPart ? counts[cell] : counts[cell] * (own[cell] / densities[cell]);
                Vector256<float> offset = All(means[bin]) - centre;
                rowLanes += share;
                sumLanes += share * offset;
                squares += share * ((offset * offset) + All(variances[bin]));
            }

            Widen(rowLanes, rows, lane * Width);
            Widen(sumLanes, sums, lane * Width);
        }

        return new PartMoments(rows, sums, Total(squares));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Widen(Vector256<float> lanes, double[] values, int at)
    {
        Vector256.WidenLower(lanes).CopyTo(values, at);
        Vector256.WidenUpper(lanes).CopyTo(values, at + (Width / 2));
    }

    /// <summary>Adds the density of one Gaussian around the curve, for bins with some spread.</summary>
    [MethodImpl(Compile.HotLoop)]
    private void Add(NoisePart part, float[] partDensities)
    {
        Span<Vector256<float>> curve = Lanes(_curve);
        Span<Vector256<float>> own = Lanes(partDensities);
        Span<Vector256<float>> sums = Lanes(Densities)[..own.Length];
        Vector256<float> rate = All((float)(-0.5 / part.Variance));
        Vector256<float> peak = All((float)part.Peak);
        float mean = (float)part.Mean;
        int cell = 0;
        for (int bin = 0; bin < _means.Length; bin++)
        {
            Vector256<float> value = All(_means[bin] - mean);
            Vector256<float> spread = All(_variances[bin]);
            foreach (Vector256<float> height in curve)
            {
                Vector256<float> offset = value - height;
                Vector256<float> exponent = rate * ((offset * offset) + spread);
                Vector256<float> density = peak * Exp(Larger(exponent, All(-NegligibleNats)));
                own[cell] = density;
                sums[cell] += density;
                cell++;
            }
        }
    }
}

/// <summary>What falls to one part of a noise, as offsets from the curve plus the part's mean.</summary>
/// <param name="Rows">At each point of the grid.</param>
/// <param name="Sums">Of the offsets at each point.</param>
/// <param name="Squares">Of all the offsets.</param>
internal sealed record PartMoments(double[] Rows, double[] Sums, double Squares);
