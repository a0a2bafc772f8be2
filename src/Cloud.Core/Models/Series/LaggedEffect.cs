using Cloud.Core.Codes;
using Cloud.Core.Models.Conditioning;

namespace Cloud.Core.Models.Series;

/// <summary>What one series' past saves on coding another, beyond that one's own past (Granger, 1969).</summary>
/// <param name="Cause">The series whose past is tried.</param>
/// <param name="Change">The change in the effect's length; negative if the past pays for itself.</param>
/// <param name="Lag">The lag that says most, which is 0 if the present says more than any past step.</param>
/// <param name="News">What neither past predicts of the effect.</param>
internal sealed record LaggedEffect(OwnPast Cause, Cost Change, int Lag, Adjusted News)
{
    private const int MostLags = 4;
    private const int MostTerms = 8;

    public double Saving => -Change.Bits;

    public static LaggedEffect Of(
        OwnPast cause,
        OwnPast effect,
        IReadOnlyList<History> given,
        int maxLag,
        CancellationToken cancellation
    )
    {
        // Normal scores, so that one spike in both series cannot pass for a link.
        (Design own, Adjusted news) = effect.News(cause, given, maxLag, cancellation);
        Design design = own.For(Residualiser.NormalScores(news.Variable.Source.Values));
        double FunctionBits(int terms) =>
            Math.Log2(maxLag + 1) + 1 + IntegerCode.Bits(terms) + Cost.Parameters(terms, design.Rows);
        Extension At(int lag)
        {
            cancellation.ThrowIfCancellationRequested();
            return design.Price(cause.History.Terms(effect.Slots, lag, MostTerms), FunctionBits);
        }

        var result = new LaggedEffect(cause, new Cost(0, 0, FunctionBits(1)), 0, news);
        double present = At(0).Saving;
        List<int> lags = [.. Enumerable.Range(1, maxLag)];
        for (int count = 0; count < MostLags && lags.Count > 0; count++)
        {
            (int Lag, Extension Terms)[] priced =
            [
                .. lags.Select(lag => (Lag: lag, Terms: At(lag))).OrderByDescending(entry => entry.Terms.Saving),
            ];
            (int lag, Extension best) = priced[0];

            // Only the runners-up are priced again.
            lags = [.. priced.Skip(1).Where(entry => entry.Terms.Saving > 0).Take(MostLags).Select(entry => entry.Lag)];
            if (!double.IsFinite(best.Saving) || (count > 0 && best.Saving <= 0))
            {
                break;
            }

            var change = new Cost(-best.Saving - FunctionBits(best.Terms.Length), 0, FunctionBits(best.Terms.Length));
            result =
                count > 0
                    ? result with
                    {
                        Change = result.Change + change,
                    }
                    : result with
                    {
                        Change = change,
                        Lag = present > best.Saving ? 0 : lag,
                    };
            if (best.Saving <= 0)
            {
                return result;
            }

            design.Add(best);
        }

        return result.Saving > 0
            ? result with
            {
                News = Adjusted.Left(effect.Values, design.Residual, ranked: true),
            }
            : result;
    }
}
