using Cloud.Core.Estimates;
using MathNet.Numerics;

namespace Cloud.Core.Comparisons;

/// <summary>
/// The steps in a share of the rows. Each segment has the binomial code of Krichevsky and Trofimov (1981). Rows that
/// count in clumps are worth fewer independent ones, so the counts are divided by their dispersion (quasi-likelihood).
/// </summary>
/// <param name="sums">The rows that count at each point, with all its rows as the weight.</param>
/// <param name="leastLength">The fewest points of a segment.</param>
internal sealed class ShareCode(Cusum sums, int leastLength)
{
    /// <summary>The dispersion is measured among so many blocks of each segment.</summary>
    private const int Blocks = 10;

    public Cut[] Cuts(double leastBits, CancellationToken cancellation)
    {
        double share = sums.Mean(0, sums.Count);
        Cut[] candidates = share is > 0 and < 1
            ? SeededIntervals.Candidates(sums, share * (1 - share), leastLength)
            : [];
        return Segmentation.Prune(candidates, sums.Count, Price, leastBits, cancellation);
    }

    public Difference SizeOf(int start, Cut cut, int end)
    {
        double dispersion = Dispersion(start, cut.Place, end);
        Estimate Side(int from, int to) =>
            Estimate.OfShare(sums.Mean(from, to), Math.Max(1, sums.Weight(from, to) / dispersion));
        return Difference.Of(Side(start, cut.Place), Side(cut.Place, end), Uncertainty.Gaussian, designEffect: 1);
    }

    private Cut Price(int start, Cut cut, int end)
    {
        int likeliest = Enumerable
            .Range(start + leastLength, end - start - (2 * leastLength) + 1)
            .MinBy(place => Entropy(start, place) + Entropy(place, end));
        double dispersion = Dispersion(start, likeliest, end);
        double Length(int from, int to)
        {
            double counted = sums.Sum(from, to) / dispersion;
            double others = (sums.Weight(from, to) - sums.Sum(from, to)) / dispersion;
            return (Math.Log(Math.PI) - SpecialFunctions.BetaLn(counted + 0.5, others + 0.5)) / Math.Log(2);
        }

        return new Cut(likeliest) { Bits = Length(start, end) - Length(start, likeliest) - Length(likeliest, end) };
    }

    /// <summary>Of all the rows of a stretch, in nats.</summary>
    private double Entropy(int start, int end)
    {
        double rows = sums.Weight(start, end);
        double Part(double count) => count > 0 ? -count * Math.Log(count / rows) : 0;
        return Part(sums.Sum(start, end)) + Part(rows - sums.Sum(start, end));
    }

    /// <summary>Pearson's chi-squared of the blocks about their segment's share, for one degree of freedom. At least 1.</summary>
    private double Dispersion(int start, int place, int end)
    {
        (double chiSquared, int degrees) = (0, 0);
        foreach ((int from, int to) in new[] { (start, place), (place, end) })
        {
            double share = sums.Mean(from, to);
            int blocks = share is > 0 and < 1 ? Math.Min(Blocks, to - from) : 0;
            int Edge(int block) => from + (block * (to - from) / blocks);
            for (int block = 0; block < blocks; block++)
            {
                double miss = sums.Mean(Edge(block), Edge(block + 1)) - share;
                chiSquared += miss * miss * sums.Weight(Edge(block), Edge(block + 1)) / (share * (1 - share));
            }

            degrees += Math.Min(Blocks, to - from) - 1;
        }

        return Math.Max(1, chiSquared / Math.Max(1, degrees));
    }
}
