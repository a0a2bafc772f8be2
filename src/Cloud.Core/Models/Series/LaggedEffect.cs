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
    public double Saving => -Change.Bits;

    public static LaggedEffect Of(
        OwnPast cause,
        OwnPast effect,
        IReadOnlyList<History> given,
        int maxLag,
        CancellationToken cancellation
    )
    {
        (Design own, Adjusted news) = effect.News(cause, given, maxLag, cancellation);

        // Normal scores, so that one spike in both series cannot pass for a link.
        Design design = own.For(Residualiser.NormalScores(news.Variable.Source.Values));
        var search = new LagSearch(design, cause.History, effect.Slots, maxLag, cancellation);
        (Cost change, int lag) = search.AddLagsThatPay();

        bool pays = change.Bits < 0;
        Adjusted left = pays ? Adjusted.Left(effect.Values, design.Residual, ranked: true) : news;
        return new LaggedEffect(cause, change, lag, left);
    }
}
