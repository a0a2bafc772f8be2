using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Cloud.Core.Codes;
using Cloud.Core.Codes.Kernels;
using static Cloud.Core.Codes.Kernels.Elementary;

namespace Cloud.Core.Models.Hidden;

/// <summary>One Gaussian of a noise.</summary>
internal sealed record NoisePart(double Share, double Mean, double Variance)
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

    /// <summary>The expected rows at each point of the grid, as of the last <see cref="Maximise"/>.</summary>
    public double[] RowsAtPoints { get; private set; } = [];

    /// <summary>
    /// The curve's terms, and a share, a mean and a variance for each Gaussian, less the shares' sum.
    /// </summary>
    public int Parameters => Terms + (3 * Noise.Length) - 1;

    public double NoiseVariance => Noise.Length == 1 ? Noise[0].Variance : MixtureVariance();

    public double NoiseMean => Noise.Sum(part => part.Share * part.Mean);

    /// <summary>Works out <see cref="Densities"/>, and clears <see cref="Counts"/> for the next expectation.</summary>
    public void Tabulate()
    {
        Array.Clear(Counts);
        if (Noise.Length == 1)
        {
            _partDensities = [Densities];
            Tabulate(Noise[0], Densities);
            return;
        }

        if (_partDensities.Length != Noise.Length)
        {
            _partDensities = Array.ConvertAll(Noise, _ => Vectors.Blank(Densities.Length));
        }

        Array.Clear(Densities);
        for (int k = 0; k < Noise.Length; k++)
        {
            Tabulate(Noise[k], _partDensities[k]);
            Vectors.AddScaled(Densities, _partDensities[k], 1);
        }
    }

    /// <summary>Writes the exact density of each value, where the cause is at one point of the grid.</summary>
    public void DensitiesAt(int point, double[] values, double[] densities)
    {
        Array.Clear(densities);
        foreach (NoisePart part in Noise)
        {
            var bell = new PlusBell(part.Peak, Curve[point] + part.Mean, part.Variance, FarthestNats);
            Vectors.Map(densities, values, densities, bell);
        }
    }

    /// <summary>The maximisation step: the curve, and then the noise, that best fit <see cref="Counts"/>.</summary>
    public void Maximise(int mostTerms, double termBits)
    {
        Moments[] moments = Array.ConvertAll(_partDensities, ShareOf);
        double[] precisions = Vectors.Filled(_grid.Size, 1e-9);
        double[] targets = new double[_grid.Size];
        RowsAtPoints = new double[_grid.Size];
        for (int k = 0; k < Noise.Length; k++)
        {
            Vectors.AddScaled(RowsAtPoints, moments[k].Rows, 1);
            Vectors.AddScaled(precisions, moments[k].Rows, 1 / Noise[k].Variance);
            Vectors.AddScaled(targets, moments[k].Sums, 1 / Noise[k].Variance);
            Vectors.AddScaled(targets, moments[k].Rows, -Noise[k].Mean / Noise[k].Variance);
        }

        Vectors.Map(targets, precisions, targets, default(Quotient));
        (double[] curve, int terms) = _grid.Fit(targets, precisions, mostTerms, termBits);
        double rows = Vectors.Sum(RowsAtPoints);
        double wholeVariance = NoiseVariance;
        Noise = Array.ConvertAll(moments, part => Estimate(part, curve, rows, wholeVariance));
        Curve = curve;
        Terms = terms;
    }

    /// <summary>Roughly the bits that the mixture saves over one Gaussian, on the expected counts.</summary>
    public double MixtureSaving(int rows)
    {
        double mixture = Vectors.Dot(Counts, Log(Densities));
        return Cost.BitsPerNat * (mixture + (rows / 2.0 * Math.Log(2 * Math.PI * Math.E * NoiseVariance)));
    }

    private double MixtureVariance() =>
        Noise.Sum(part => part.Share * (part.Variance + (part.Mean * part.Mean))) - Math.Pow(NoiseMean, 2);

    private NoisePart Estimate(Moments part, double[] curve, double allRows, double wholeVariance)
    {
        double rows = Vectors.Sum(part.Rows) + 1e-9;
        double mean = (Vectors.Sum(part.Sums) - Vectors.Dot(part.Rows, curve)) / rows;
        double squares =
            part.Squares - (2 * Vectors.Dot(part.Sums, curve)) + Vectors.Dot(part.Rows, Vectors.Product(curve, curve));

        // One imagined row of the whole noise keeps a part from collapsing onto a few values.
        double variance = (squares - (rows * mean * mean) + wholeVariance) / (rows + 1);
        return new NoisePart(rows / allRows, mean, Math.Max(variance, LeastNoiseShare * Math.Min(1, Bins.Variance)));
    }

    /// <summary>The density of one Gaussian around the curve, for bins with some spread around their mean.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Tabulate(NoisePart part, double[] densities)
    {
        Span<Vector256<double>> curve = Vectors.Lanes(Curve);
        Span<Vector256<double>> cells = Vectors.Lanes(densities);
        Vector256<double> rate = All(-0.5 / part.Variance);
        Vector256<double> peak = All(part.Peak);
        int cell = 0;
        for (int bin = 0; bin < Bins.Count; bin++)
        {
            Vector256<double> value = All(Bins.Means[bin] - part.Mean);
            Vector256<double> spread = All(Bins.Variances[bin]);
            foreach (Vector256<double> height in curve)
            {
                Vector256<double> offset = value - height;
                Vector256<double> exponent = rate * ((offset * offset) + spread);
                cells[cell] = peak * RoughExp(Larger(exponent, All(-NegligibleNats)));
                cell++;
            }
        }
    }

    /// <summary>The moments of the counts that fall to one part of the noise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Moments ShareOf(double[] partDensities)
    {
        Span<Vector256<double>> counts = Vectors.Lanes(Counts);
        Span<Vector256<double>> densities = Vectors.Lanes(Densities);
        Span<Vector256<double>> own = Vectors.Lanes(partDensities);
        (double[] means, double[] variances) = (Bins.Means, Bins.Variances);
        double[] rows = new double[_grid.Size];
        double[] sums = new double[_grid.Size];
        int lanes = _grid.Size / Vectors.Width;
        bool isOnlyPart = partDensities == Densities;
        Vector256<double> squares = default;
        for (int lane = 0; lane < lanes; lane++)
        {
            Vector256<double> rowLanes = default;
            Vector256<double> sumLanes = default;
            for (int bin = 0; bin < means.Length; bin++)
            {
                int cell = (bin * lanes) + lane;
                Vector256<double> share = isOnlyPart ? counts[cell] : counts[cell] * own[cell] / densities[cell];
                rowLanes += share;
                sumLanes += share * All(means[bin]);
                squares += share * All((means[bin] * means[bin]) + variances[bin]);
            }

            rowLanes.CopyTo(rows, lane * Vectors.Width);
            sumLanes.CopyTo(sums, lane * Vectors.Width);
        }

        return new Moments(rows, sums, Vectors.Total(squares));
    }

    /// <summary>
    /// For one part of the noise: its rows and their sum at each point of the grid, and all their squares.
    /// </summary>
    private sealed record Moments(double[] Rows, double[] Sums, double Squares);
}
