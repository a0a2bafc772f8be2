namespace Cloud.Core.Models.Adaptive;

/// <summary>
/// Location-scale regression, y = f(x) + s(x) E, by alternation: f by weighted least squares and log s by Fisher
/// scoring, each in the spline space that gives the shortest code. E is taken as Gaussian or, against outliers, as
/// Student's t. The length is that of E under the shared density code, plus Σ log s, plus the functions' own.
/// </summary>
internal sealed class LocationScaleRegression
{
    // Of Student's t for the noise. The first makes it a Gaussian. The second was chosen on the generated and the
    // public pairs.
    private const double GaussianDegreesOfFreedom = 1e6;
    private const double RobustDegreesOfFreedom = 3;

    // The bits that name each departure from Gaussian noise of a constant scale.
    private const double RobustBits = 1;

    // The wrong direction nearly always fits better with a scale that varies, so that choice costs more than its name.
    // Chosen on the generated and the public pairs.
    private const double VaryingScaleBits = 7;

    /// <summary>
    /// A varying scale may be this far behind a constant one and still be tried, as refitting gains more. Chosen on the
    /// generated and the public pairs.
    /// </summary>
    private const double VaryingScaleHeadStartBits = 6;

    /// <summary>
    /// The same for a noise with a Gaussian's tails. A scale that hardly varies then leaves the curve as it is, so
    /// refitting cannot earn <see cref="VaryingScaleBits"/>. Chosen on the generated and the public pairs, as is the
    /// range.
    /// </summary>
    private const double GaussianHeadStartBits = 2;
    private const double LeastGaussianKurtosis = 2.6;
    private const double MostGaussianKurtosis = 3.6;

    /// <summary>Keeps the logarithm finite for an exact fit.</summary>
    private const double LeastScale = 1e-9;

    // Limits on work: the size of the first curve, and the rounds of refitting. Chosen on the generated and the public
    // pairs.
    private const int MostStartSize = 11;
    private const int StartRounds = 3;
    private const int SettlingRounds = 3;

    // Scoring steps. Each space starts from the scale of the one before, so the first has furthest to go.
    private const int ConstantScaleSteps = 2;
    private const int FirstScaleSteps = 4;
    private const int LaterScaleSteps = 3;

    /// <summary>
    /// After a scoring step that gains no more than this, the next would gain a small part of a bit. Chosen on the
    /// generated and the public pairs.
    /// </summary>
    private const double SettledNats = 2;

    private readonly double[] _values;
    private readonly StudentNoise _noise;
    private readonly bool _isRobust;
    private readonly double[] _weights;
    private readonly double[] _logScale;
    private readonly double[] _location;
    private readonly double[] _squares;
    private readonly double[] _ones;
    private Basis? _locationBasis;
    private Basis? _scaleBasis;

    // Where a scale is tried before it is taken, and where a scoring step points.
    private readonly double[] _tried;
    private readonly double[] _targets;

    private LocationScaleRegression(double[] values, bool isRobust)
    {
        _values = values;
        _isRobust = isRobust;
        _noise = new StudentNoise(isRobust ? RobustDegreesOfFreedom : GaussianDegreesOfFreedom);
        _weights = Vectors.Filled(Rows, 1);
        _logScale = Vectors.Filled(Rows, 0);
        _location = Vectors.Filled(Rows, 0);
        _squares = Vectors.Product(values, values);
        _tried = Vectors.Blank(Rows);
        _targets = Vectors.Blank(Rows);
        _ones = Vectors.Filled(Rows, 1);
    }

    private int Rows => _values.Length;

    public static FamilyFits Fits(double[] values, Basis[] locations, Basis[] scales, Func<double, double> back)
    {
        List<CurveFit> Under(bool isRobust) =>
            new LocationScaleRegression(values, isRobust).Fits(locations, scales, back);
        return locations.Length == 0
            ? FamilyFits.None
            : new FamilyFits(Under(isRobust: false), () => Under(isRobust: true));
    }

    /// <summary>The fit with a constant scale, and one with a scale that varies if that is worth trying.</summary>
    private List<CurveFit> Fits(Basis[] locations, Basis[] scales, Func<double, double> back)
    {
        if (_isRobust)
        {
            StartFlexibly(locations);
        }

        FitLocation(locations);
        FitConstantScale();
        Settle();
        List<CurveFit> fits = [Result(back)];
        if (scales.Length > 0 && FitScale(scales))
        {
            Settle();
            FitLocation(locations);
            FitScale(scales);
            Settle();
            fits.Add(Result(back));
        }

        return fits;
    }

    /// <summary>Starts from a flexible curve, so that a bend is not taken for outliers.</summary>
    private void StartFlexibly(Basis[] locations)
    {
        Basis start = Array.FindLast(locations, basis => basis.Size <= MostStartSize) ?? locations[0];
        for (int round = 0; round < StartRounds; round++)
        {
            FitLocation([start]);
            FitConstantScale();
        }
    }

    /// <summary>Refits the location and the scale by turns, within the spaces already chosen.</summary>
    private void Settle()
    {
        bool isOrdinaryLeastSquares = !_isRobust && _scaleBasis is null;
        if (isOrdinaryLeastSquares)
        {
            return;
        }

        for (int round = 0; round < SettlingRounds; round++)
        {
            FitLocation([_locationBasis!]);
            if (_scaleBasis is null)
            {
                ImproveConstantScale(_logScale);
            }
            else
            {
                ImproveScale(_scaleBasis, _logScale, mostSteps: 1);
            }

            Reweigh();
        }
    }

    [MethodImpl(Compile.HotLoop)]
    private void FitLocation(Basis[] bases)
    {
        double shortest = double.PositiveInfinity;
        PiecewiseFit? best = null;
        _locationBasis ??= bases[0];
        foreach (Basis basis in bases)
        {
            PiecewiseFit fit = basis.Fit(_values, _weights);
            double bits = (Rows / 2.0 * Math.Log2(fit.Distance(_values, _weights))) + basis.Bits(Rows);
            if (bits < shortest)
            {
                shortest = bits;
                best = fit;
                _locationBasis = basis;
            }
        }

        best?.Evaluate(_location);
        Vectors.Map(_values, _location, _squares, default(SquaredDifference));
    }

    private void FitConstantScale()
    {
        double scale = _isRobust
            ? StudentNoise.ScalePerMedian * Math.Sqrt(Quantile.Median(CopyToTried(_squares)))
            : Math.Sqrt(Vectors.Mean(_squares));
        Vectors.Fill(_logScale, Math.Log(scale + LeastScale));
        Reweigh();
    }

    /// <summary>Takes the best scale that varies, and says whether there is one worth trying.</summary>
    private bool FitScale(Basis[] bases)
    {
        double[] logScale = CopyToTried(_logScale);
        for (int step = 0; step < ConstantScaleSteps; step++)
        {
            ImproveConstantScale(logScale);
        }

        double shortest = _scaleBasis is null
            ? _noise.Bits(_squares, logScale) + HeadStartBits()
            : double.PositiveInfinity;
        bool found = false;
        foreach (Basis basis in bases)
        {
            int steps = basis == bases[0] ? FirstScaleSteps : LaterScaleSteps;
            ImproveScale(basis, logScale, steps);
            double bits = _noise.Bits(_squares, logScale) + basis.Bits(Rows);
            if (bits < shortest)
            {
                shortest = bits;
                _scaleBasis = basis;
                logScale.CopyTo(_logScale, 0);
                found = true;
            }
        }

        Reweigh();
        return found;
    }

    /// <summary>How far behind a constant scale a varying one may be, and still be tried.</summary>
    private double HeadStartBits()
    {
        double kurtosis = Rows * Vectors.Dot(_squares, _squares) / Math.Pow(Vectors.Sum(_squares), 2);
        bool hasGaussianTails = kurtosis is > LeastGaussianKurtosis and < MostGaussianKurtosis;
        return hasGaussianTails ? GaussianHeadStartBits : VaryingScaleHeadStartBits;
    }

    /// <summary>A scoring step for a constant log s.</summary>
    private void ImproveConstantScale(double[] logScale)
    {
        _noise.Score(_squares, logScale, _targets);
        Vectors.Fill(logScale, Vectors.Mean(_targets));
    }

    /// <summary>Scoring steps for log s within a space, until one gains little.</summary>
    private void ImproveScale(Basis basis, double[] logScale, int mostSteps)
    {
        double gain = double.PositiveInfinity;
        for (int step = 0; step < mostSteps && gain > SettledNats; step++)
        {
            _noise.Score(_squares, logScale, _targets);
            PiecewiseFit fit = basis.Fit(_targets, _ones);
            gain = _noise.Information * fit.Distance(logScale, _ones) / 2;
            fit.Evaluate(logScale);
        }
    }

    private void Reweigh() => _noise.Weigh(_squares, _logScale, _weights);

    private double[] CopyToTried(double[] values)
    {
        values.CopyTo(_tried, 0);
        return _tried;
    }

    private CurveFit Result(Func<double, double> back)
    {
        double[] scale = Elementary.Exp(_logScale);
        double[] noise = Vectors.Difference(_values, _location);
        Vectors.Map(noise, scale, noise, default(Quotient));
        double rescalingBits = Cost.BitsPerNat * Vectors.Sum(_logScale);
        var curve = new Curve(Vectors.Copy(_location), scale, noise, back);
        return new CurveFit(FamilyName(), new Cost(rescalingBits, 0, FunctionBits(scale)), curve);
    }

    private double FunctionBits(double[] scale)
    {
        double locationBits = _locationBasis!.Bits(Rows);
        double noiseBits = _isRobust ? RobustBits : 0;
        if (_scaleBasis is null)
        {
            return locationBits + noiseBits;
        }

        double scaleBits = _scaleBasis.Bits(Rows) + VaryingScaleBits;
        double[] precisions = _tried;
        Vectors.Fill(precisions, Math.Exp(Vectors.Mean(_logScale)));
        Vectors.Map(precisions, scale, precisions, default(Quotient));
        Vectors.Multiply(precisions, precisions, precisions);
        return locationBits + scaleBits + noiseBits + _locationBasis.PrecisionBits(precisions);
    }

    private string FamilyName()
    {
        string noise = _isRobust ? "Robust " : "";
        string scale = _scaleBasis is null ? "" : ", scale " + _scaleBasis.Name;
        return noise + _locationBasis!.Name + scale;
    }
}
