using Cloud.Core.Estimates;
using MathNet.Numerics;

namespace Cloud.Core.Experiments;

/// <summary>
/// A sign test that may be looked at after every round. Signs that are fair coin tosses cost a bit each. The code of
/// Krichevsky and Trofimov (1981) learns how often each comes, and takes -log₂(Γ(k + ½) Γ(n - k + ½) / (π n!)) bits for
/// k of n. By Ville's inequality, it ever saves b bits on fair signs with a chance of at most 2^-b (Grünwald, de Heide
/// and Koolen, "Safe testing").
/// </summary>
internal static class SignCode
{
    /// <param name="count">Of the signs of one kind.</param>
    /// <param name="total">Of all the signs.</param>
    public static double BitsSaved(int count, int total)
    {
        double logChance =
            SpecialFunctions.GammaLn(count + 0.5)
            + SpecialFunctions.GammaLn(total - count + 0.5)
            - SpecialFunctions.FactorialLn(total)
            - Math.Log(Math.PI);
        return total + (logChance / Math.Log(2));
    }

    /// <summary>The fewest rounds after which a change can be beyond doubt: 7 for a chance of 5%.</summary>
    public static int LeastRounds(double alpha) =>
        Enumerable.Range(1, int.MaxValue - 1).First(rounds => Rejects(count: 0, rounds, alpha));

    /// <summary>
    /// The medians that the test does not reject. It is a confidence sequence (Darling and Robbins, 1967): with a chance
    /// of 1 - alpha it holds the true median after every round. It has no ends before <see cref="LeastRounds"/>.
    /// </summary>
    /// <param name="sorted">A difference for each round, in ascending order.</param>
    /// <param name="alpha">The chance that it ever misses.</param>
    public static Interval MedianInterval(IReadOnlyList<double> sorted, double alpha)
    {
        int rounds = sorted.Count;
        if (!Rejects(count: 0, rounds, alpha))
        {
            return new Interval(double.NegativeInfinity, double.PositiveInfinity);
        }

        // The saving falls as the signs even out, so bisection finds the most that may lie beyond a rejected median.
        int rejected = 0;
        int accepted = rounds / 2;
        while (accepted - rejected > 1)
        {
            int middle = (rejected + accepted) / 2;
            (rejected, accepted) = Rejects(middle, rounds, alpha) ? (middle, accepted) : (rejected, middle);
        }

        return new Interval(sorted[rejected], sorted[rounds - 1 - rejected]);
    }

    private static bool Rejects(int count, int total, double alpha) => BitsSaved(count, total) >= -Math.Log2(alpha);
}
