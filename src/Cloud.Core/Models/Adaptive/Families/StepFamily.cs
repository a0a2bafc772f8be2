using Cloud.Core.Codes;
using Cloud.Core.Codes.Densities;

namespace Cloud.Core.Models.Adaptive.Families;

/// <summary>Y = f(X) + E for a step function f, also with the sum wrapping around the range of Y as in Kobayashi, Miyaguchi and Matsushima.</summary>
internal static class StepFamily
{
    private const int EffectBins = 16;

    public static IEnumerable<Fit> Fits(Predictor cause, ValuePart effect)
    {
        double[] values = Array.ConvertAll(cause.Rows, row => effect.Values[row]);
        double low = effect.Sorted[0],
            period = (effect.Sorted[^1] - low) * (1 + (1.0 / values.Length));
        Basis[] steps =
        [
            .. Segmentation.Steps(
                cause,
                Array.ConvertAll(values, value => (int)((value - low) / period * EffectBins)),
                EffectBins
            ),
            .. cause.CommonLevels(0),
        ];
        if (steps.Length == 0)
        {
            return [];
        }

        Fit wrapped = Wrapped(values, steps, low, period);
        return cause.IsOrdered ? [.. Regression.Fits(values, steps, [], value => value), wrapped] : [wrapped];
    }

    /// <summary>Each step is at the circular mean of its rows.</summary>
    private static Fit Wrapped(double[] values, Basis[] partitions, double low, double period)
    {
        int n = values.Length;
        double turn = 2 * Math.PI / period;
        (double Sin, double Cos)[] angles = Array.ConvertAll(values, value => Math.SinCos((value - low) * turn));
        double Wrap(double value) => value - (period * Math.Floor(value / period));
        (Basis steps, double[] location, double[] noise) = partitions
            .Select(steps =>
            {
                var sums = new (double Sin, double Cos)[steps.Size];
                for (int row = 0; row < n; row++)
                {
                    ref (double Sin, double Cos) sum = ref sums[steps.First(row)];
                    sum = (sum.Sin + angles[row].Sin, sum.Cos + angles[row].Cos);
                }

                double[] means = Array.ConvertAll(sums, sum => low + Wrap(Math.Atan2(sum.Sin, sum.Cos) / turn)),
                    location = new double[n],
                    noise = new double[n];
                for (int row = 0; row < n; row++)
                {
                    location[row] = means[steps.First(row)];
                    noise[row] = Wrap(values[row] - location[row] + (period / 2)) - (period / 2);
                }

                return (Steps: steps, Location: location, Noise: noise);
            })
            .MinBy(fit => Bell.Gaussian(fit.Noise).Bits + fit.Steps.Bits(n));

        // The two ends of the range are parameters too.
        Cost cost = DensityCode.Of(noise) + new Cost(0, 0, steps.Bits(n) + Cost.Parameters(2, n));
        return new Fit("Cyclic " + steps.Name, cost)
        {
            Curve = new Curve(location, [.. Enumerable.Repeat(1.0, n)], noise, value => low + Wrap(value - low)),
        };
    }
}
