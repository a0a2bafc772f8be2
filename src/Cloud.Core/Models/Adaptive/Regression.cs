using System.Runtime.CompilerServices;
using Cloud.Core.Codes;
using Cloud.Core.Codes.Densities;
using Cloud.Core.Columns;
using Cloud.Core.Models.Adaptive.Families;

namespace Cloud.Core.Models.Adaptive;

/// <summary>
/// Fits y = f + s·E by turns: f by weighted least squares, log s by Fisher scoring, each in the space that gives the
/// shortest code. E is taken as Gaussian or, against outliers, as Student's t; the final noise goes to the shared density code.
/// </summary>
internal sealed class Regression
{
    // Degrees of freedom.
    private const double Gaussian = 1e6;
    private const double Robust = 3;

    private readonly double[] _values;
    private readonly double _freedom;
    private readonly double[] _weights;
    private double[] _location;
    private double[] _logScale;
    private Basis? _locationBasis;
    private Basis? _scaleBasis;

    private Regression(double[] values, double freedom)
    {
        (_values, _freedom) = (values, freedom);
        (_weights, _location, _logScale) = (new double[Rows], new double[Rows], new double[Rows]);
        Array.Fill(_weights, 1);
    }

    private int Rows => _values.Length;

    public static IEnumerable<Fit> Fits(double[] values, Basis[] locations, Basis[] scales, Func<double, double> back)
    {
        if (locations.Length == 0)
        {
            yield break;
        }

        foreach (double freedom in (double[])[Gaussian, Robust])
        {
            var fit = new Regression(values, freedom);
            if (freedom < Gaussian)
            {
                // A flexible start, so that a bend is not taken for outliers.
                Basis start = locations.LastOrDefault(basis => basis.Size <= 11) ?? locations[0];
                for (int step = 0; step < 3; step++)
                {
                    fit.FitLocation([start]);
                    fit.FitConstantScale();
                }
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

    private void Settle()
    {
        for (int step = 0; step < 3 && (_freedom < Gaussian || _scaleBasis is not null); step++)
        {
            FitLocation([_locationBasis!]);
            ImproveScale(_scaleBasis, _logScale, 1);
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
            double bits = (Rows / 2.0 * Math.Log2(basis.Fit(_values, _weights, fitted))) + basis.Bits(Rows);
            if (bits < shortest)
            {
                (shortest, _locationBasis, _location, fitted) = (bits, basis, fitted, _location);
            }
        }
    }

    private void FitConstantScale()
    {
        double[] sizes = [.. _values.Select((value, row) => Math.Abs(value - _location[row]))];
        double scale =
            _freedom < Gaussian ? 1.3 * Quantile.Median(sizes) : Math.Sqrt(sizes.Average(size => size * size));
        Array.Fill(_logScale, Math.Log(scale + 1e-9));
        Reweigh();
    }

    /// <summary>Whether a scale that varies saves more than it costs.</summary>
    private bool FitScale(Basis[] bases)
    {
        double[] logScale = [.. _logScale];
        ImproveScale(null, logScale, 2);
        double shortest = _scaleBasis is null ? ScaleBits(logScale) + 6 : double.PositiveInfinity;
        bool found = false;
        foreach (Basis basis in bases)
        {
            ImproveScale(basis, logScale, basis == bases[0] ? 4 : 3);
            double bits = ScaleBits(logScale) + basis.Bits(Rows);
            if (bits < shortest)
            {
                (shortest, _scaleBasis, _logScale, found) = (bits, basis, [.. logScale], true);
            }
        }

        Reweigh();
        return found;
    }

    /// <summary>Scoring steps for log s within a space, or for a constant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ImproveScale(Basis? basis, double[] logScale, int steps)
    {
        double[] target = new double[Rows],
            ones = new double[Rows];
        Array.Fill(ones, 1);
        double inverseInformation = (_freedom + 3) / (2 * _freedom);
        for (int step = 0; step < steps; step++)
        {
            for (int row = 0; row < Rows; row++)
            {
                // The cap stops one far outlier from overshooting the step.
                double square = SquaredNoise(row, logScale);
                target[row] =
                    logScale[row]
                    + Math.Min(12, inverseInformation * (((_freedom + 1) * square / (_freedom + square)) - 1));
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
        double[] scale = Array.ConvertAll(_logScale, Math.Exp),
            noise = [.. _values.Select((value, row) => (value - _location[row]) / scale[row])];
        double function =
            _locationBasis!.Bits(Rows)
            + (_scaleBasis is null ? 0 : _scaleBasis.Bits(Rows) + 1)
            + (_freedom < Gaussian ? 1 : 0);
        double typical = _logScale.Average();
        function += _scaleBasis is null
            ? 0
            : _locationBasis.PrecisionBits(Array.ConvertAll(_logScale, logScale => Math.Exp(2 * (typical - logScale))));
        Cost cost = DensityCode.Of(noise) + new Cost(Cost.BitsPerNat * _logScale.Sum(), 0, function);
        string name =
            $"{(_freedom < Gaussian ? "Robust " : "")}{_locationBasis.Name}{(_scaleBasis is null ? "" : ", scale " + _scaleBasis.Name)}";
        return new Fit(name, cost) { Curve = new Curve([.. _location], scale, noise, back) };
    }
}
