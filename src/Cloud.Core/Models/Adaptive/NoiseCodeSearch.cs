namespace Cloud.Core.Models.Adaptive;

/// <summary>
/// Branch and bound over the fits of an arrow. A noise is coded in full only if its <see cref="SpacingEntropyBound"/>
/// and its <see cref="NearGaussianBound"/> leave its fit a chance to be the shortest.
/// </summary>
internal static class NoiseCodeSearch
{
    /// <summary>
    /// A robust fit weighs the rows differently, and may choose another curve, so it can save a little even where there
    /// are no outliers. Chosen on the public and the generated pairs.
    /// </summary>
    private const double RobustLuckBits = 20;

    /// <summary>The shortest fit, or <see cref="Fit.None"/> if none takes fewer bits than a rival.</summary>
    public static Fit Winner(List<FamilyFits> families, double rivalBits = double.PositiveInfinity)
    {
        List<List<Entry>> plain = families.ConvertAll(family => family.Plain.ConvertAll(Entry.Of));
        List<Entry> entries = [];
        plain.ForEach(entries.AddRange);

        // The most promising plain fit sets the length that a family must come near, to be refitted.
        Fit best = Fit.None;
        if (entries.Count > 0)
        {
            Entry first = entries.Least(entry => entry.FloorBits);
            entries.Remove(first);
            best = Shorter(best, first, rivalBits);
        }

        double bitsToBeat = Math.Min(best.Cost.Bits, rivalBits);
        for (int family = 0; family < families.Count; family++)
        {
            if (MayGainByRefit(plain[family], bitsToBeat))
            {
                entries.AddRange(families[family].Robust().ConvertAll(Entry.Of));
            }
        }

        while (entries.Count > 0)
        {
            Entry next = entries.Least(entry => entry.FloorBits);
            entries.Remove(next);
            best = Shorter(best, next, rivalBits);
        }

        return best;
    }

    /// <summary>
    /// Least squares is the best fit for a Gaussian noise, so a family that is far behind with such a noise stays
    /// behind. An outlier leaves the noise without that bound, and the family is then always refitted.
    /// </summary>
    private static bool MayGainByRefit(List<Entry> plain, double bitsToBeat) =>
        plain.Count == 0 || !plain.TrueForAll(entry => entry.GaussianFloorBits - RobustLuckBits > bitsToBeat);

    private static Fit Shorter(Fit best, Entry next, double rivalBits)
    {
        double bitsToBeat = Math.Min(best.Cost.Bits, rivalBits);
        if (next.FloorBits >= bitsToBeat)
        {
            return best;
        }

        Cost cost = DensityCode.OfSorted(next.SortedNoise) + next.Fit.CostWithoutNoise;
        if (cost.Bits < bitsToBeat && next.Fit.MarginalGain is { } marginalGain)
        {
            cost += new Cost(marginalGain(), 0);
        }

        return cost.Bits < bitsToBeat ? new Fit(next.Fit.Family, cost) { Curve = next.Fit.Curve } : best;
    }

    private sealed class Entry
    {
        public readonly CurveFit Fit;
        public readonly double[] SortedNoise;
        public readonly double GaussianFloorBits;
        public readonly double FloorBits;

        private Entry(CurveFit fit)
        {
            Fit = fit;
            SortedNoise = RadixSort.Sorted(fit.Curve.Noise);
            GaussianFloorBits = NearGaussianBound.Bits(SortedNoise) + fit.CostWithoutNoise.Bits;
            FloorBits = Math.Max(GaussianFloorBits, SpacingEntropyBound.Bits(SortedNoise) + fit.CostWithoutNoise.Bits);
        }

        public static Entry Of(CurveFit fit) => new(fit);
    }
}
