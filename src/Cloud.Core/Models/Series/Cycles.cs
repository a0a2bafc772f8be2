using System.Numerics;
using Cloud.Core.Models.Conditioning;
using MathNet.Numerics.IntegralTransforms;

namespace Cloud.Core.Models.Series;

/// <summary>Finds the trend and the repeating patterns of a series.</summary>
internal static class Cycles
{
    private const int MostHarmonics = 12;

    /// <summary>Adds to the design those functions of time that pay, and returns them so that the other series can have them too.</summary>
    /// <param name="design">Already holding the series' first lags.</param>
    /// <param name="values">The series.</param>
    /// <param name="times">Its times, in steps.</param>
    /// <param name="stepsPerDay">Null if the unit of time is unknown.</param>
    public static List<double[][]> AddTo(Design design, double[] values, double[] times, double? stepsPerDay)
    {
        List<double[][]> kept = [];
        bool Offer(double[][] terms, double bits)
        {
            bool pays = design.Offer(terms, bitsEach: 0, fixedBits: bits);
            kept.AddRange(pays ? [terms] : []);
            return pays;
        }

        double span = times[^1] - times[0];
        double[] Power(int k) => Array.ConvertAll(times, time => Math.Pow((2 * (time - times[0]) / span) - 1, k));
        Offer([Power(1)], 2 * Design.NuisanceBits);
        Offer([Power(1), Power(2), Power(3)], 4 * Design.NuisanceBits);

        void OfferPeriod(double period)
        {
            for (int k = 1; k <= MostHarmonics && 2 * k <= period; k++)
            {
                Offer(Wave(times, period / k), 2 * Design.NuisanceBits);
            }

            // Sharp edges, such as the start of office hours, need a value for each step of the cycle.
            if (
                Math.Abs(period - Math.Round(period)) < 1e-3
                && period * 2.5 <= values.Length
                && Math.Round(period) is double steps and >= 3
            )
            {
                Offer(Profile(values, times, (int)steps), 1.2 * steps);
            }
        }

        foreach (
            double period in new[] { stepsPerDay, 7 * stepsPerDay }
                .OfType<double>()
                .Where(period => period >= 2 && span >= period)
        )
        {
            OfferPeriod(period);
        }

        // A period that the calendar does not give is the strongest in the spectrum, and pays for being named.
        var trend = new Design(values);
        trend.Force([Power(1)]);
        foreach (Func<double[]> signal in (Func<double[]>[])[() => trend.Residual, () => design.Residual])
        {
            if (
                StrongestPeriod(signal(), times) is { } period
                && design.Price(Wave(times, period), _ => 4 + Math.Log2(values.Length)).Saving > 0
            )
            {
                double whole = Math.Round(period);
                OfferPeriod(span * Math.Abs((1 / period) - (1 / whole)) < 0.1 ? whole : period);
                Offer(Wave(times, period), 2 * Design.NuisanceBits);
            }
        }

        return kept;
    }

    private static double[][] Wave(double[] times, double period) =>
        [
            Array.ConvertAll(times, time => Math.Cos(2 * Math.PI * time / period)),
            Array.ConvertAll(times, time => Math.Sin(2 * Math.PI * time / period)),
        ];

    /// <summary>The mean at each step of the cycle, now and at the two lags that the design holds.</summary>
    private static double[][] Profile(double[] values, double[] times, int period)
    {
        int Phase(double time) => (int)(((long)Math.Round(time) + period) % period);
        var means = times
            .Zip(values)
            .GroupBy(point => Phase(point.First), point => point.Second)
            .ToDictionary(phase => phase.Key, phase => phase.Average());
        return
        [
            .. Enumerable
                .Range(0, 3)
                .Select(lag => Array.ConvertAll(times, time => means.GetValueOrDefault(Phase(time - lag)))),
        ];
    }

    private static double? StrongestPeriod(double[] values, double[] times)
    {
        double span = times[^1] - times[0];
        if (span > 20.0 * values.Length || span < 12)
        {
            return null;
        }

        var spectrum = new Complex[2 * BitOperations.RoundUpToPowerOf2((uint)span + 2)];
        for (int i = 0; i < values.Length; i++)
        {
            spectrum[(int)Math.Round(times[i] - times[0])] += values[i];
        }

        // At least two whole cycles. Then the peak is narrowed down by what a wave at that frequency saves.
        Fourier.Forward(spectrum);
        int lowest = (int)Math.Ceiling(2 * spectrum.Length / span);
        double frequency =
            Enumerable.Range(lowest, (spectrum.Length / 2) - lowest).MaxBy(bin => spectrum[bin].Magnitude)
            / (double)spectrum.Length;
        var design = new Design(values);
        for (double width = 0.5 / spectrum.Length; width * spectrum.Length > 0.004; width /= 2)
        {
            frequency = new[] { frequency, frequency - width, frequency + width }.MaxBy(tried =>
                design.Price(Wave(times, 1 / tried), _ => 0).Saving
            );
        }

        return 1 / frequency;
    }
}
