using System.Numerics;

namespace Cloud.Core.Models.Conditional;

/// <summary>The periodogram, and sine waves in time. Times are in steps.</summary>
internal static class Waves
{
    // A wave is sought only in so many steps, and must repeat so often in them. Not fitted to data.
    private const int LeastSpan = 12;
    private const int LeastCycles = 2;

    /// <summary>The spectrum of a sparser series would be mostly that of its gaps.</summary>
    private const double MostStepsPerValue = 20;

    /// <summary>How closely a peak is located, in bins of the spectrum.</summary>
    private const double PeakPrecision = 0.004;

    /// <summary>The cosine and the sine, which together fit a wave of any phase.</summary>
    public static double[][] Terms(double[] times, double period) =>
        [Vectors.Map(times, new Wave(period, delay: 0)), Vectors.Map(times, new Wave(period, delay: 0.25))];

    /// <summary>Null if the series is too short or too sparse to tell.</summary>
    public static double? StrongestPeriod(double[] values, double[] times)
    {
        double span = times.Max() - times.Min();
        if (span > MostStepsPerValue * values.Length || span < LeastSpan)
        {
            return null;
        }

        double[] signal = OnSteps(values, times, span);
        int lowestBin = (int)Math.Ceiling(LeastCycles * signal.Length / span);
        double[] power = FourierTransform.Power(signal)[lowestBin..];
        int peakBin = lowestBin + Array.IndexOf(power, power.Max());
        return 1 / PeakFrequency(values, times, peakBin, signal.Length);
    }

    /// <summary>The value at each step, with zeros in the gaps and padded to at least twice the span.</summary>
    private static double[] OnSteps(double[] values, double[] times, double span)
    {
        double[] signal = new double[2 * BitOperations.RoundUpToPowerOf2((uint)span + 2)];
        double start = times.Min();
        for (int i = 0; i < values.Length; i++)
        {
            int step = (int)Math.Round(times[i] - start);
            signal[step] += values[i];
        }

        return signal;
    }

    /// <summary>Narrows a peak down, in cycles a step, by what a wave at each frequency saves.</summary>
    private static double PeakFrequency(double[] values, double[] times, int peakBin, int binCount)
    {
        var design = new IncrementalLeastSquares(values);
        double SavingAt(double tried) => Scratch.Lending(() => design.Price(Terms(times, 1 / tried), _ => 0).Saving);

        double frequency = peakBin / (double)binCount;
        double most = SavingAt(frequency);
        for (double width = 0.5 / binCount; width * binCount > PeakPrecision; width /= 2)
        {
            foreach (double tried in (double[])[frequency - width, frequency + width])
            {
                double saving = SavingAt(tried);
                (frequency, most) = saving > most ? (tried, saving) : (frequency, most);
            }
        }

        return frequency;
    }
}
