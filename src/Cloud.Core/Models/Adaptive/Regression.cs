using System.Runtime.CompilerServices;
using Cloud.Core.Codes;
using Cloud.Core.Codes.Densities;
using Cloud.Core.Columns;
using Cloud.Core.Models.Adaptive.Families;

namespace Cloud.Core.Models.Adaptive;

/// <summary>
/// Fits y = f + s·E by turns: f by weighted least squares, log s by Fisher scoring, each in the space that gives the
/// shortest code. E is taken as Gaussian or, against outliers, as Student's t; the final noise goes to the shared
/// density code.
/// </summary>
internal sealed class Regression
{
    // Degrees of freedom of the noise.
    private const double GaussianFreedom = 1e6;
    private const double RobustFreedom = 3;

    // The bits that name each departure from Gaussian noise of a constant scale.
    private const double RobustBits = 1;

    // A reversed arrow can nearly always borrow a scale that varies, so that choice has to be worth more.
    private const double VaryingScaleBits = 7;

    /// <summary>
    /// A varying scale may be this far behind a constant one and still be tried, as refitting gains more.
    /// </summary>
    private const double VaryingScaleHeadStartBits = 6;

    /// <summary>
    /// The scale of Student's t with three degrees of freedom, over the median of its absolute value.
    /// </summary>
    private const double RobustScalePerMedian = 1.3;

    /// <summary>Keeps the logarithm finite for an exact fit.</summary>
    private const double LeastScale = 1e-9;

    /// <summary>The most that a row can ask log s to rise. It stops one far outlier from overshooting a step.</summary>
    private const double MostLogScaleRise = 12;

    private const int MostStartSize = 11;
    private const int StartRounds = 3;
    private const int SettlingRounds = 3;

    // Scoring steps. Each space starts from the scale of the one before, so the first has furthest to go.
    private const int ConstantScaleSteps = 2;
    private const int FirstScaleSteps = 4;
    private const int LaterScaleSteps = 3;

    private readonly double[] _values;
    private readonly double _freedom;
    private readonly double[] _weights;
    private double[] _location;
    private double[] _logScale;
    private Basis? _locationBasis;
    private Basis? _scaleBasis;

    private Regression(double[] values, double freedom)
    {
        _values = values;
        _freedom = freedom;
        _location = new double[Rows];
        _logScale = new double[Rows];
        _weights = new double[Rows];
        Array.Fill(_weights, 1);
    }

    private int Rows => _values.Length;

    private bool IsRobust => _freedom < GaussianFreedom;

    public static IEnumerable<Fit> Fits(double[] values, Basis[] locations, Basis[] scales, Func<double, double> back)
    {
        if (locations.Length == 0)
        {
            yield break;
        }

        foreach (double freedom in (double[])[GaussianFreedom, RobustFreedom])
        {
            var fit = new Regression(values, freedom);
            if (fit.IsRobust)
            {
                fit.StartFlexibly(locations);
            }

            fit.FitLocation(locations);
            fit.FitConstantScale();
            fit.Settle();
            yield return fit.Encode(back);
            if (fit.FitScale(scales))
            {
                fit.Settle();
                fit.FitLocation(locations);
                fit.FitScale(scales);
                fit.Settle();
                yield return fit.Encode(back);
            }
        }
    }

    /// <summary>Starts from a flexible curve, so that a bend is not taken for outliers.</summary>
    private void StartFlexibly(Basis[] locations)
    {
        Basis start = locations.LastOrDefault(basis => basis.Size <= MostStartSize) ?? locations[0];
        for (int round = 0; round < StartRounds; round++)
        {
            FitLocation([start]);
            FitConstantScale();
        }
    }

    /// <summary>Refits the location and the scale by turns, within the spaces already chosen.</summary>
    private void Settle()
    {
        bool isOrdinaryLeastSquares = !IsRobust && _scaleBasis is null;
        if (isOrdinaryLeastSquares)
        {
            return;
        }

        for (int round = 0; round < SettlingRounds; round++)
        {
            FitLocation([_locationBasis!]);
            ImproveScale(_scaleBasis, _logScale, steps: 1);
            Reweigh();
        }
    }

    private void FitLocation(Basis[] bases)
    {
        double shortest = double.PositiveInfinity;
        double[] fitted = new double[Rows];
        _locationBasis ??= bases[0];
        foreach (Basis basis in bases)
        {
            double squares = basis.Fit(_values, _weights, fitted);
            double bits = (Rows / 2.0 * Math.Log2(squares)) + basis.Bits(Rows);
            if (bits < shortest)
            {
                shortest = bits;
                _locationBasis = basis;

                // The next fit overwrites the beaten one.
                (_location, fitted) = (fitted, _location);
            }
        }
    }

    private void FitConstantScale()
    {
        double[] sizes = [.. _values.Select((value, row) => Math.Abs(value - _location[row]))];
        double scale = IsRobust
            ? RobustScalePerMedian * Quantile.Median(sizes)
            : Math.Sqrt(sizes.Average(size => size * size));
        Array.Fill(_logScale, Math.Log(scale + LeastScale));
        Reweigh();
    }

    /// <summary>Takes the best scale that varies, and says whether there is one worth trying.</summary>
    private bool FitScale(Basis[] bases)
    {
        double[] logScale = [.. _logScale];
        ImproveScale(basis: null, logScale, ConstantScaleSteps);
        double shortest = _scaleBasis is null
            ? ScaleBits(logScale) + VaryingScaleHeadStartBits
            : double.PositiveInfinity;
        bool found = false;
        foreach (Basis basis in bases)
        {
            int steps = basis == bases[0] ? FirstScaleSteps : LaterScaleSteps;
            ImproveScale(basis, logScale, steps);
            double bits = ScaleBits(logScale) + basis.Bits(Rows);
            if (bits < shortest)
            {
                shortest = bits;
                _scaleBasis = basis;
                _logScale = [.. logScale];
                found = true;
            }
        }

        Reweigh();
        return found;
    }

    /// <summary>Scoring steps for log s within a space, or for a constant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ImproveScale(Basis? basis, double[] logScale, int steps)
    {
        double[] target = new double[Rows];
        double[] ones = new double[Rows];
        Array.Fill(ones, 1);

        // Student's t with ν degrees of freedom has the Fisher information 2ν / (ν + 3) about log s.
        double inverseInformation = (_freedom + 3) / (2 * _freedom);
        for (int step = 0; step < steps; step++)
        {
            for (int row = 0; row < Rows; row++)
            {
                double square = SquaredNoise(row, logScale);
                double score = ((_freedom + 1) * square / (_freedom + square)) - 1;
                target[row] = logScale[row] + Math.Min(MostLogScaleRise, inverseInformation * score);
            }

            if (basis is null)
            {
                Array.Fill(logScale, target.Average());
            }
            else
            {
                basis.Fit(target, ones, logScale);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ScaleBits(double[] logScale)
    {
        var tails = new LogSum();
        double sum = 0;
        for (int row = 0; row < Rows; row++)
        {
            tails.Add(1 + (SquaredNoise(row, logScale) / _freedom));
            sum += logScale[row];
        }

        return Cost.BitsPerNat * (sum + ((_freedom + 1) / 2 * tails.Total));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reweigh()
    {
        for (int row = 0; row < Rows; row++)
        {
            double residual = _values[row] - _location[row];
            _weights[row] = (_freedom + 1) / ((_freedom * Math.Exp(2 * _logScale[row])) + (residual * residual));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double SquaredNoise(int row, double[] logScale)
    {
        double residual = _values[row] - _location[row];
        return residual * residual * Math.Exp(-2 * logScale[row]);
    }

    private Fit Encode(Func<double, double> back)
    {
        double[] scale = Array.ConvertAll(_logScale, Math.Exp);
        double[] noise = [.. _values.Select((value, row) => (value - _location[row]) / scale[row])];
        double rescalingBits = Cost.BitsPerNat * _logScale.Sum();
        Cost cost = DensityCode.Of(noise) + new Cost(rescalingBits, 0, FunctionBits());
        return new Fit(FamilyName(), cost) { Curve = new Curve([.. _location], scale, noise, back) };
    }

    private double FunctionBits()
    {
        double locationBits = _locationBasis!.Bits(Rows);
        double noiseBits = IsRobust ? RobustBits : 0;
        if (_scaleBasis is null)
        {
            return locationBits + noiseBits;
        }

        double scaleBits = _scaleBasis.Bits(Rows) + VaryingScaleBits;
        double typical = _logScale.Average();
        double[] precisions = Array.ConvertAll(_logScale, logScale => Math.Exp(2 * (typical - logScale)));
        return locationBits + scaleBits + noiseBits + _locationBasis.PrecisionBits(precisions);
    }

    private string FamilyName()
    {
        string noise = IsRobust ? "Robust " : "";
        string scale = _scaleBasis is null ? "" : ", scale " + _scaleBasis.Name;
        return noise + _locationBasis!.Name + scale;
    }
}
