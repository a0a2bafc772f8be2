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

    /// <summary>The most signs of the rarer kind with which the code still saves -log₂ alpha bits; -1 if none.</summary>
    public static int CriticalCount(int total, double alpha)
    {
        // The saving falls as the signs even out, so bisection finds the edge.
        int rejected = -1;
        int accepted = total / 2;
        while (accepted - rejected > 1)
        {
            int middle = (rejected + accepted) / 2;
            (rejected, accepted) = Rejects(middle, total, alpha) ? (middle, accepted) : (rejected, middle);
        }

        return rejected;
    }

    private static bool Rejects(int count, int total, double alpha) => BitsSaved(count, total) >= -Math.Log2(alpha);
}
