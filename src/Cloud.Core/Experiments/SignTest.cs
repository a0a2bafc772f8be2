using Cloud.Core.Estimates;

namespace Cloud.Core.Experiments;

/// <summary>
/// The intervals of a sequential sign test. Each round but the last is judged by the <see cref="SignCode"/>. That keeps
/// some of the chance of error for rounds that never come, so the last round spends it (Lan and DeMets, 1983).
/// </summary>
/// <param name="lastRound">It must be fixed before the first.</param>
internal sealed class SignTest(int lastRound)
{
    private readonly Dictionary<double, int> _lastCounts = [];

    public int LastRound => lastRound;

    /// <summary>
    /// The medians that the test does not reject. It is a confidence sequence (Darling and Robbins, 1967): with a chance
    /// of 1 - alpha it holds the true median after every round. It has no ends before the code can save enough bits.
    /// </summary>
    /// <param name="sorted">A difference for each round, in ascending order.</param>
    /// <param name="alpha">The chance that it ever misses.</param>
    public Interval MedianInterval(IReadOnlyList<double> sorted, double alpha)
    {
        int beyond = SignCode.CriticalCount(sorted.Count, alpha);
        if (beyond < 0)
        {
            return new Interval(double.NegativeInfinity, double.PositiveInfinity);
        }

        if (sorted.Count == lastRound && !_lastCounts.TryGetValue(alpha, out beyond))
        {
            beyond = _lastCounts[alpha] = LastCriticalCount(alpha);
        }

        return new Interval(sorted[beyond], sorted[sorted.Count - 1 - beyond]);
    }

    /// <summary>For each count of positive signs, the chance that fair signs reach it with no earlier rejection.</summary>
    private double[] Unrejected(double alpha)
    {
        double[] chances = new double[lastRound + 1];
        chances[0] = 1;
        for (int round = 1; round <= lastRound; round++)
        {
            int critical = SignCode.CriticalCount(round, alpha);
            for (int count = round; count >= 0; count--)
            {
                bool isRejected = Math.Min(count, round - count) <= critical;
                chances[count] = isRejected ? 0 : (chances[count] + (count > 0 ? chances[count - 1] : 0)) / 2;
            }
        }

        return chances;
    }

    private int LastCriticalCount(double alpha)
    {
        double[] chances = Unrejected(alpha);
        double spent = 1 - chances.Sum();
        int critical = -1;
        while (spent + (2 * chances[critical + 1]) <= alpha)
        {
            critical++;
            spent += 2 * chances[critical];
        }

        return critical;
    }
}
