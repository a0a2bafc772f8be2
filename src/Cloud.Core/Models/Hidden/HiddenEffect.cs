using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Cloud.Core.Codes;
using Cloud.Core.Codes.Kernels;
using static Cloud.Core.Codes.Kernels.Elementary;

namespace Cloud.Core.Models.Hidden;

/// <summary>One Gaussian of a noise.</summary>
internal readonly record struct NoisePart(double Share, double Mean, double Variance)
{
    public double Peak => Share / Math.Sqrt(2 * Math.PI * Variance);
}

/// <summary>One column under a hidden cause Z: a curve in Z, plus a noise that is a mixture of Gaussians.</summary>
internal sealed class HiddenEffect
{
    /// <summary>Exponents stop here, so that a product over many columns stays far from underflow.</summary>
    private const double NegligibleNats = 40;
    private const double FarthestNats = 200;

    /// <summary>Of the column's variance. The grid could not resolve less.</summary>
    private const double LeastNoiseShare = 2e-4;

    private readonly HiddenGrid _grid;

    // For each part of the noise, then each bin, then each point of the grid.
    private double[][] _partDensities = [];

    public HiddenEffect(BinnedValues bins, HiddenGrid grid)
    {
        Bins = bins;
        _grid = grid;
        Curve = new double[grid.Size];
        Noise = [new NoisePart(1, 0, bins.Variance)];
        Densities = Vectors.Blank(bins.Count * grid.Size);
        Counts = Vectors.Filled(Densities.Length, 0);
    }

    public BinnedValues Bins { get; }

    public double[] Curve { get; set; }

    public NoisePart[] Noise { get; set; }

    public int Terms { get; private set; }

    /// <summary>Of each bin, at each point of the grid.</summary>
    public double[] Densities { get; }

    /// <summary>The expected rows in each bin, at each point of the grid.</summary>
    public double[] Counts { get; }

    /// <summary>
    /// The curve's terms, and a share, a mean and a variance for each Gaussian, less the shares' sum.
    /// </summary>
    public int Parameters => Terms + (3 * Noise.Length) - 1;

    public double NoiseVariance =>
        Noise.Sum(part => part.Share * (part.Variance + (part.Mean * part.Mean))) - Math.Pow(NoiseMean, 2);

    public double NoiseMean => Noise.Sum(part => part.Share * part.Mean);

    /// <summary>Works out <see cref="Densities"/>, and clears <see cref="Counts"/> for the next expectation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Tabulate()
    {
        if (_partDensities.Length != Noise.Length)
        {
            _partDensities = Array.ConvertAll(Noise, _ => Vectors.Blank(Densities.Length));
        }

        Array.Clear(Densities);
        Array.Clear(Counts);
        for (int k = 0; k < Noise.Length; k++)
        {
            double rate = -0.5 / Noise[k].Variance;
            double peak = Noise[k].Peak;
            for (int bin = 0; bin < Bins.Count; bin++)
            {
                var bell = new Bell(peak, Bins.Means[bin] - Noise[k].Mean, rate, Bins.Variances[bin], NegligibleNats);
                Vectors.Map(Curve, Curve, _partDensities[k].AsSpan(bin * _grid.Size, _grid.Size), bell);
            }

            Vectors.AddScaled(Densities, _partDensities[k], 1);
        }
    }

    /// <summary>The exact density of one value at each point of the grid, multiplied into a product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MultiplyInto(Span<double> product, double value)
    {
        Span<double> sum = stackalloc double[_grid.Size];
        Span<double> one = stackalloc double[_grid.Size];
        foreach (NoisePart part in Noise)
        {
            Vectors.Map(
                Curve,
                Curve,
                one,
                new Bell(part.Peak, value - part.Mean, -0.5 / part.Variance, 0, FarthestNats)
            );
            Vectors.AddScaled(sum, one, 1);
        }

        Vectors.Multiply(product, sum, product);
    }

    /// <summary>The maximisation step: the curve, and then the noise, that best fit <see cref="Counts"/>.</summary>
    public void Maximise(int mostTerms, double termBits)
    {
        Moments[] moments = ShareOut();
        double[] precisions = Vectors.Filled(_grid.Size, 1e-9);
        double[] targets = new double[_grid.Size];
        for (int k = 0; k < Noise.Length; k++)
        {
            Vectors.AddScaled(precisions, moments[k].Rows, 1 / Noise[k].Variance);
            Vectors.AddScaled(targets, moments[k].Sums, 1 / Noise[k].Variance);
            Vectors.AddScaled(targets, moments[k].Rows, -Noise[k].Mean / Noise[k].Variance);
        }

        for (int point = 0; point < targets.Length; point++)
        {
            targets[point] /= precisions[point];
        }

        (double[] curve, int terms) = _grid.Fit(targets, precisions, mostTerms, termBits);
        double rows = moments.Sum(part => Vectors.Sum(part.Rows));
        Noise = Array.ConvertAll(moments, part => Estimate(part, curve, rows));
        Curve = curve;
        Terms = terms;
    }

    /// <summary>Roughly the bits that the mixture saves over one Gaussian, on the expected counts.</summary>
    public double MixtureSaving(int rows)
    {
        double mixture = Vectors.Dot(Counts, Log(Densities));
        return Cost.BitsPerNat * (mixture + (rows / 2.0 * Math.Log(2 * Math.PI * Math.E * NoiseVariance)));
    }

    private NoisePart Estimate(Moments part, double[] curve, double allRows)
    {
        double rows = Vectors.Sum(part.Rows) + 1e-9;
        double mean = (Vectors.Sum(part.Sums) - Vectors.Dot(part.Rows, curve)) / rows;
        double squares =
            part.Squares - (2 * Vectors.Dot(part.Sums, curve)) + Vectors.Dot(part.Rows, Vectors.Product(curve, curve));

        // One imagined row of the whole noise keeps a part from collapsing onto a few values.
        double variance = (squares - (rows * mean * mean) + NoiseVariance) / (rows + 1);
        return new NoisePart(rows / allRows, mean, Math.Max(variance, LeastNoiseShare * Math.Min(1, Bins.Variance)));
    }

    /// <summary>Shares the counts out among the parts of the noise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Moments[] ShareOut()
    {
        var moments = new Moments[Noise.Length];
        Span<Vector256<double>> counts = Vectors.Lanes(Counts);
        Span<Vector256<double>> densities = Vectors.Lanes(Densities);
        int lanes = _grid.Size / Vectors.Width;
        for (int k = 0; k < moments.Length; k++)
        {
            double[] rows = new double[_grid.Size];
            double[] sums = new double[_grid.Size];
            Span<Vector256<double>> rowLanes = Vectors.Lanes(rows);
            Span<Vector256<double>> sumLanes = Vectors.Lanes(sums);
            Span<Vector256<double>> own = Vectors.Lanes(_partDensities[k]);
            Vector256<double> squares = default;
            for (int bin = 0; bin < Bins.Count; bin++)
            {
                Vector256<double> mean = All(Bins.Means[bin]);
                Vector256<double> meanSquare = (mean * mean) + All(Bins.Variances[bin]);
                for (int lane = 0; lane < lanes; lane++)
                {
                    int cell = (bin * lanes) + lane;
                    Vector256<double> share = counts[cell] * own[cell] / densities[cell];
                    rowLanes[lane] += share;
                    sumLanes[lane] += share * mean;
                    squares += share * meanSquare;
                }
            }

            moments[k] = new Moments(rows, sums, Vectors.Total(squares));
        }

        return moments;
    }

    /// <summary>
    /// For one part of the noise: its rows and their sum at each point of the grid, and all their squares.
    /// </summary>
    private sealed record Moments(double[] Rows, double[] Sums, double Squares);

    /// <summary>The density of a Gaussian around the curve, for values with some spread around their mean.</summary>
    private readonly struct Bell(double peak, double value, double rate, double spread, double mostNats) : IFormula
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<double> Of(Vector256<double> curve, Vector256<double> b)
        {
            Vector256<double> offset = All(value) - curve;
            return All(peak) * Exp(Larger(All(rate) * ((offset * offset) + All(spread)), All(-mostNats)));
        }
    }
}
