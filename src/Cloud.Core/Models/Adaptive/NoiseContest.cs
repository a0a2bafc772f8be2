using Cloud.Core.Codes;
using Cloud.Core.Codes.Densities;
using Cloud.Core.Models.Adaptive.Families;

namespace Cloud.Core.Models.Adaptive;

/// <summary>
/// Finds the fit whose noise gives the shortest code. Every noise gets the quick densities, and the slow ones only if
/// it is then within reach of the lead.
/// </summary>
internal static class NoiseContest
{
    // The slow densities seldom save more on one noise of an effect than on another, by more than these.
    private const double SurpriseBits = 10;
    private const double SurpriseBitsPerRow = 0.05;

    public static Fit Winner(List<CurveFit> fits)
    {
        List<Entry> entries = fits.ConvertAll(fit => new Entry(fit, DensityCode.Rough(fit.Curve.Noise)));
        Fit best = Fit.None;
        double mostSaved = 0;
        while (entries.Count > 0)
        {
            Entry next = entries.Least(entry => entry.RoughBits);
            entries.Remove(next);
            double reach = mostSaved + SurpriseBits + (SurpriseBitsPerRow * next.Fit.Curve.Noise.Length);
            if (!(next.RoughBits - reach < best.Cost.Bits))
            {
                break;
            }

            Cost cost = DensityCode.Finished(next.Noise) + next.Fit.CostWithoutNoise;
            mostSaved = Math.Max(mostSaved, next.RoughBits - cost.Bits);
            best = cost.Bits < best.Cost.Bits ? new Fit(next.Fit.Family, cost) { Curve = next.Fit.Curve } : best;
        }

        return best;
    }

    private sealed class Entry(CurveFit fit, RoughDensity noise)
    {
        public CurveFit Fit => fit;

        public RoughDensity Noise => noise;

        public double RoughBits { get; } = noise.Cost.Bits + fit.CostWithoutNoise.Bits;
    }
}
