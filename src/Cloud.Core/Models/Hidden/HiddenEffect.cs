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
    private const double FarthestNats = 200;

    /// <summary>Of the column's variance. The grid could not resolve less. Not fitted to data.</summary>
    private const double LeastNoiseShare = 2e-4;

    /// <summary>Keeps a quotient defined where no rows are expected.</summary>
    private const double Trace = 1e-9;

    /// <summary>A share, a mean and a variance.</summary>
    public const int NumbersPerPart = 3;

    private readonly HiddenGrid _grid;

    public HiddenEffect(BinnedValues bins, HiddenGrid grid)
    {
        Bins = bins;
        _grid = grid;
        Curve = new double[grid.Size];
        Noise = [new NoisePart(1, 0, bins.Variance)];
        Table = new DensityTable(bins, grid.Size);
    }

    public BinnedValues Bins { get; }

    public double[] Curve { get; set; }

    public NoisePart[] Noise { get; set; }

    public int Terms { get; private set; }

    public DensityTable Table { get; }

    /// <summary>The expected rows at each point of the grid, as of the last <see cref="Maximise"/>.</summary>
    public double[] RowsAtPoints { get; private set; } = [];

    /// <summary>
    /// The curve's terms, and a share, a mean and a variance for each Gaussian, less the shares' sum.
    /// </summary>
    public int Parameters => Terms + (NumbersPerPart * Noise.Length) - 1;

    /// <summary>The numbers that <see cref="WritePosition"/> writes.</summary>
    public int PositionLength => Curve.Length + (NumbersPerPart * Noise.Length);

    public double NoiseVariance => Noise.Length == 1 ? Noise[0].Variance : MixtureVariance();

    public double NoiseMean => Noise.Sum(part => part.Share * part.Mean);

    public void Tabulate() => Table.Tabulate(Curve, Noise);

    /// <summary>The curve, and then each Gaussian's log share, mean and log variance.</summary>
    public void WritePosition(Span<double> position)
    {
        Curve.CopyTo(position);
        for (int k = 0; k < Noise.Length; k++)
        {
            Span<double> part = position[(Curve.Length + (NumbersPerPart * k))..];
            part[0] = Math.Log(Noise[k].Share);
            part[1] = Noise[k].Mean;
            part[2] = Math.Log(Noise[k].Variance);
        }
    }

    /// <summary>The inverse of <see cref="WritePosition"/>. The shares are scaled to add up to 1.</summary>
    [MethodImpl(Compile.HotLoop)]
    public void MoveTo(ReadOnlySpan<double> position)
    {
        Curve = position[..Curve.Length].ToArray();
        var noise = new NoisePart[Noise.Length];
        double shares = 0;
        for (int k = 0; k < noise.Length; k++)
        {
            ReadOnlySpan<double> part = position[(Curve.Length + (NumbersPerPart * k))..];
            noise[k] = new NoisePart(Math.Exp(part[0]), part[1], Math.Exp(part[2]));
            shares += noise[k].Share;
        }

        Noise = Array.ConvertAll(noise, part => part with { Share = part.Share / shares });
    }

    /// <summary>Writes the exact density of each value, where the cause is at one point of the grid.</summary>
    public void DensitiesAt(int point, double[] values, double[] densities)
    {
        Array.Clear(densities);
        foreach (NoisePart part in Noise)
        {
            var gaussian = new PlusGaussian(part.Peak, Curve[point] + part.Mean, part.Variance, FarthestNats);
            Vectors.Map(densities, values, densities, gaussian);
        }
    }

    /// <summary>The maximisation step: the curve, and then the noise, that best fit the expected counts.</summary>
    [MethodImpl(Compile.HotLoop)]
    public void Maximise(int mostTerms, double termBits)
    {
        var moments = new PartMoments[Noise.Length];
        double[] precisions = Vectors.Filled(_grid.Size, Trace);
        double[] targets = new double[_grid.Size];
        RowsAtPoints = new double[_grid.Size];
        for (int k = 0; k < Noise.Length; k++)
        {
            moments[k] = Table.ShareOf(k, Noise[k].Mean);
            Vectors.AddScaled(RowsAtPoints, moments[k].Rows, 1);
            Vectors.AddScaled(precisions, moments[k].Rows, 1 / Noise[k].Variance);
            Vectors.AddScaled(targets, moments[k].Sums, 1 / Noise[k].Variance);
        }

        Vectors.Map(targets, precisions, targets, default(Quotient));
        Vectors.AddScaled(targets, Curve, 1);
        (double[] curve, int terms) = _grid.Fit(targets, precisions, mostTerms, termBits);

        double wholeVariance = NoiseVariance;
        double rows = Vectors.Sum(RowsAtPoints);
        var noise = new NoisePart[Noise.Length];
        for (int k = 0; k < noise.Length; k++)
        {
            noise[k] = Estimate(Noise[k], moments[k], curve, rows, wholeVariance);
        }

        Noise = noise;
        Curve = curve;
        Terms = terms;
    }

    /// <summary>Roughly the bits that the mixture saves over one Gaussian, on the expected counts.</summary>
    public double MixtureSaving(int rows) =>
        Cost.BitsPerNat * (Table.LogLikelihood() + (rows / 2.0 * Math.Log(2 * Math.PI * Math.E * NoiseVariance)));

    private double MixtureVariance()
    {
        double sum = 0;
        double squares = 0;
        foreach (NoisePart part in Noise)
        {
            sum += part.Share * part.Mean;
            squares += part.Share * (part.Variance + (part.Mean * part.Mean));
        }

        return squares - (sum * sum);
    }

    /// <summary>A part of the noise around a new curve, from its moments around the old one.</summary>
    [MethodImpl(Compile.HotLoop)]
    private NoisePart Estimate(NoisePart old, PartMoments part, double[] newCurve, double allRows, double wholeVariance)
    {
        double rows = Trace;
        double sum = 0;
        double squares = part.Squares;
        for (int point = 0; point < newCurve.Length; point++)
        {
            double rise = newCurve[point] - Curve[point];
            rows += part.Rows[point];
            sum += part.Sums[point] - (part.Rows[point] * rise);
            squares += rise * ((part.Rows[point] * rise) - (2 * part.Sums[point]));
        }

        // One imagined row of the whole noise keeps a part from collapsing onto a few values.
        double shift = sum / rows;
        double variance = (squares - (rows * shift * shift) + wholeVariance) / (rows + 1);
        double least = LeastNoiseShare * Math.Min(1, Bins.Variance);
        return new NoisePart(rows / allRows, old.Mean + shift, Math.Max(variance, least));
    }
}
