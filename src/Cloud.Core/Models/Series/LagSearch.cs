using Cloud.Core.Codes;
using Cloud.Core.Models.Conditioning;

namespace Cloud.Core.Models.Series;

/// <summary>The greedy search for the lags of a cause that shorten the code of an effect.</summary>
/// <param name="design">The fit of the effect, to which the lags are added.</param>
/// <param name="cause">The series whose past is tried.</param>
/// <param name="slots">The slot of each row of the design.</param>
/// <param name="maxLag">The furthest step back.</param>
/// <param name="cancellation">Checked before each lag is priced.</param>
internal sealed class LagSearch(Design design, History cause, int[] slots, int maxLag, CancellationToken cancellation)
{
    private const int MostLags = 4;
    private const int MostTerms = 8;

    /// <summary>Says whether another lag follows.</summary>
    private const int ContinuationBits = 1;

    /// <returns>
    /// The change in the effect's length, which counts the best lag even if that does not pay; and that lag, or 0 if
    /// the present says more.
    /// </returns>
    public (Cost Change, int Lag) AddLagsThatPay()
    {
        double presentSaving = Price(lag: 0).Saving;
        PricedLag[] ranked = BestFirst(Enumerable.Range(1, maxLag));
        if (ranked.Length == 0 || !double.IsFinite(ranked[0].Saving))
        {
            return (new Cost(0, 0, FunctionBits(termCount: 1)), 0);
        }

        PricedLag best = ranked[0];
        int strongestLag = presentSaving > best.Saving ? 0 : best.Lag;
        Cost change = ChangeFrom(best);
        if (best.Saving <= 0)
        {
            return (change, strongestLag);
        }

        design.Add(best.Extension);
        for (int added = 1; added < MostLags; added++)
        {
            ranked = BestFirst(RunnersUp(ranked));
            if (ranked.Length == 0 || !double.IsFinite(ranked[0].Saving) || ranked[0].Saving <= 0)
            {
                break;
            }

            change += ChangeFrom(ranked[0]);
            design.Add(ranked[0].Extension);
        }

        return (change, strongestLag);
    }

    /// <summary>The only lags worth pricing again once the best has been added.</summary>
    private static IEnumerable<int> RunnersUp(PricedLag[] ranked) =>
        ranked.Skip(1).Where(priced => priced.Saving > 0).Take(MostLags).Select(priced => priced.Lag);

    private PricedLag[] BestFirst(IEnumerable<int> lags) =>
        [.. lags.Select(Price).OrderByDescending(priced => priced.Saving)];

    private PricedLag Price(int lag)
    {
        cancellation.ThrowIfCancellationRequested();
        return new PricedLag(lag, design.Price(cause.Terms(slots, lag, MostTerms), FunctionBits));
    }

    /// <summary>A net saving, split into what the data gain and what the function costs.</summary>
    private Cost ChangeFrom(PricedLag priced)
    {
        double functionBits = FunctionBits(priced.Extension.Terms.Length);
        return new Cost(-priced.Saving - functionBits, 0, functionBits);
    }

    /// <summary>Pays for which lag it is, how many terms it has, and their coefficients.</summary>
    private double FunctionBits(int termCount) =>
        Math.Log2(maxLag + 1)
        + ContinuationBits
        + IntegerCode.Bits(termCount)
        + Cost.Parameters(termCount, design.Rows);

    private readonly record struct PricedLag(int Lag, Extension Extension)
    {
        public double Saving => Extension.Saving;
    }
}
