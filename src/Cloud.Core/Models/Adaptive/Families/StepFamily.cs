using Cloud.Core.Codes;
using Cloud.Core.Codes.Densities;

namespace Cloud.Core.Models.Adaptive.Families;

/// <summary>
/// Y = f(X) + E for a step function f, also with the sum wrapping around the range of Y as in Kobayashi, Miyaguchi and
/// Matsushima.
/// </summary>
internal static class StepFamily
{
    private const int EffectBins = 16;

    /// <summary>The two ends of the range that the sum wraps around.</summary>
    private const int RangeParameters = 2;

    public static IEnumerable<Fit> Fits(Predictor cause, ValuePart effect)
    {
        double[] values = Array.ConvertAll(cause.Rows, row => effect.Values[row]);
        double range = effect.Sorted[^1] - effect.Sorted[0];

        // One mean gap longer than the range, so that the greatest value does not fall on the least.
        var circle = new Circle(Low: effect.Sorted[0], Period: range * (1 + (1.0 / values.Length)));
        int[] bins = Array.ConvertAll(values, value => (int)(circle.Turns(value) * EffectBins));
        Basis[] partitions = [.. Segmentation.Steps(cause, bins, EffectBins), .. cause.CommonLevels(extraBits: 0)];
        if (partitions.Length == 0)
        {
            return [];
        }

        Fit wrapped = BestWrapped(values, partitions, circle);
        if (!cause.IsOrdered)
        {
            return [wrapped];
        }

        return [.. Regression.Fits(values, partitions, scales: [], value => value), wrapped];
    }

    private static Fit BestWrapped(double[] values, Basis[] partitions, Circle circle)
    {
        int n = values.Length;
        (double Sin, double Cos)[] directions = Array.ConvertAll(values, value => Math.SinCos(circle.Angle(value)));
        WrappedSteps best = partitions
            .Select(steps => FitWrapped(values, directions, steps, circle))
            .MinBy(fit => Bell.Gaussian(fit.Noise).Bits + fit.Steps.Bits(n))!;

        double function = best.Steps.Bits(n) + Cost.Parameters(RangeParameters, n);
        Cost cost = DensityCode.Of(best.Noise) + new Cost(0, 0, function);
        double[] scale = [.. Enumerable.Repeat(1.0, n)];
        var curve = new Curve(best.Location, scale, best.Noise, circle.Wrap);
        return new Fit("Cyclic " + best.Steps.Name, cost) { Curve = curve };
    }

    /// <summary>Each step is at the circular mean of its rows.</summary>
    private static WrappedSteps FitWrapped(
        double[] values,
        (double Sin, double Cos)[] directions,
        Basis steps,
        Circle circle
    )
    {
        var sums = new (double Sin, double Cos)[steps.Size];
        for (int row = 0; row < values.Length; row++)
        {
            int step = steps.First(row);
            sums[step].Sin += directions[row].Sin;
            sums[step].Cos += directions[row].Cos;
        }

        double[] means = Array.ConvertAll(sums, sum => circle.ValueAt(Math.Atan2(sum.Sin, sum.Cos)));
        double[] location = new double[values.Length];
        double[] noise = new double[values.Length];
        for (int row = 0; row < values.Length; row++)
        {
            location[row] = means[steps.First(row)];
            noise[row] = circle.Difference(values[row], location[row]);
        }

        return new WrappedSteps(steps, location, noise);
    }

    private sealed record WrappedSteps(Basis Steps, double[] Location, double[] Noise);

    /// <summary>The values from Low up to Low + Period, with the two ends joined.</summary>
    private sealed record Circle(double Low, double Period)
    {
        private readonly double _radiansPerUnit = 2 * Math.PI / Period;

        public double Turns(double value) => (value - Low) / Period;

        public double Angle(double value) => (value - Low) * _radiansPerUnit;

        public double ValueAt(double angle) => Low + Modulo(angle / _radiansPerUnit);

        public double Wrap(double value) => Low + Modulo(value - Low);

        /// <summary>a - b, the shorter way round.</summary>
        public double Difference(double a, double b) => Modulo(a - b + (Period / 2)) - (Period / 2);

        private double Modulo(double length) => length - (Period * Math.Floor(length / Period));
    }
}
