using Cloud.Core.Codes;
using Cloud.Core.Models.Conditioning;

namespace Cloud.Core.Models.Series;

/// <summary>What one series' past saves on coding another, beyond that one's own past (Granger, 1969).</summary>
/// <param name="Change">The change in the effect's length; negative if the past pays for itself.</param>
/// <param name="Lag">The lag that says most, which is 0 if the present says more than any past step.</param>
/// <param name="News">What neither past predicts of the effect.</param>
internal sealed record LaggedEffect(Cost Change, int Lag, Adjusted News)
{
    private const int MostLags = 4;
    private const int MostTerms = 8;

    public double Saving => -Change.Bits;

    public static LaggedEffect Of(OwnPast cause, OwnPast effect, IReadOnlyList<History> given, int maxLag, CancellationToken cancellation)
    {
        // Normal scores, so that one spike in both series cannot pass for a link.
        (Design own, Adjusted news) = effect.News(cause, given, maxLag, cancellation);
        Design design = own.For(Remainder.NormalScores(news.Variable.Source.Values));
        double FunctionBits(int terms) => Math.Log2(maxLag + 1) + 1 + IntegerCode.Bits(terms) + Cost.Parameters(terms, design.Rows);
        Extension At(int lag)
        {
            cancellation.ThrowIfCancellationRequested();
            return design.Price(cause.History.Terms(effect.Slots, lag, MostTerms), FunctionBits);
        }

        var result = new LaggedEffect(new Cost(0, 0, FunctionBits(1)), 0, news);
        double present = At(0).Saving;
        for (int count = 0; count < Math.Min(MostLags, maxLag); count++)
        {
            (int lag, Extension best) = Enumerable.Range(1, maxLag).Select(lag => (Lag: lag, Terms: At(lag))).MaxBy(entry => entry.Terms.Saving);
            if (!double.IsFinite(best.Saving) || (count > 0 && best.Saving <= 0))
            {
                break;
            }

            var change = new Cost(-best.Saving - FunctionBits(best.Terms.Length), 0, FunctionBits(best.Terms.Length));
            result = count > 0 ? result with { Change = result.Change + change } : result with { Change = change, Lag = present > best.Saving ? 0 : lag };
            if (best.Saving <= 0)
            {
                return result;
            }

            design.Add(best);
        }

        return result.Saving > 0 ? result with { News = Adjusted.Left(effect.Values, design.Residual, ranked: true) } : result;
    }
}
