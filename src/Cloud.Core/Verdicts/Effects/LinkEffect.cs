using Cloud.Core.Effects;
using Cloud.Core.Estimates;

namespace Cloud.Core.Verdicts;

/// <summary>The trend and the size of one link, by the estimator of Measure-CloudEffect.</summary>
internal sealed class LinkEffect
{
    /// <summary>A screen fits thousands of links, so each gets fewer terms than a lone effect does.</summary>
    public const int MostTermsInScreen = 32;

    /// <summary>A trend needs only the rough shape of its curve.</summary>
    private const int SegmentsOfTrend = 8;

    private readonly EffectSample _sample;
    private readonly Scheduler? _learning;
    private readonly Lazy<Contrast> _percentiles;
    private MeasuredEffect? _measured;

    /// <param name="sample">Its cause and its effect are numbers.</param>
    /// <param name="learning">Runs the learners. Null to adjust by the regression's terms alone.</param>
    public LinkEffect(EffectSample sample, Scheduler? learning = null)
    {
        _sample = sample;
        _learning = learning;
        _percentiles = new(() => Contrast.OfPercentiles(sample));
    }

    /// <summary>From the cause's 10th percentile to its 90th.</summary>
    public Contrast Percentiles => _percentiles.Value;

    /// <summary>Null if the percentiles are the same, the held columns determine the cause, or no number holds it.</summary>
    public MeasuredEffect? Size()
    {
        if (Percentiles.From == Percentiles.To)
        {
            return null;
        }

        EffectEstimator estimator = _learning is null
            ? new EffectEstimator(
                new Adjustment(_sample, Percentiles) { TermLimit = MostTermsInScreen },
                learnt: null,
                default
            )
            : EffectEstimator.Learning(new Adjustment(_sample, Percentiles), _learning);
        _measured = estimator.Measure(Statistic.Mean);
        (double low, double high) = _measured.Difference.Interval;
        return _measured.Model.IsIdentified && double.IsFinite(low) && double.IsFinite(high) ? _measured : null;
    }

    /// <summary>It uses the fit of <see cref="Size"/>, if that came first.</summary>
    public Trend Trend()
    {
        if (_sample.Given.Length == 0)
        {
            return TrendTest.Of(new Response(_sample.X.Values, _sample.Y.Values, _sample.Repeats));
        }

        // A trend is that of the bulk of the rows, and one wild value would bend every term of the fit.
        double[] tame = OutlierFence.Around(_sample.Y.Values, _sample.Repeats).Clamp(_sample.Y.Values);
        bool isTame = tame == _sample.Y.Values;

        // Between two levels, the learners' predictions carry the effect, which the partial residuals then lack.
        bool holdsEffect = _learning is null || Percentiles.IsOnCurve;
        OutcomeModel model = _measured is not null && isTame && holdsEffect ? _measured.Model : RoughFit(tame);
        var response = new Response(_sample.X.Values, model.PartialResiduals(), _sample.Repeats)
        {
            VarianceInflation = model.Bends && model.IsIdentified ? 1 / model.FreeShare : 1,
        };
        return TrendTest.Of(response);
    }

    private OutcomeModel RoughFit(double[] outcome)
    {
        double[] causes = _sample.X.Values;
        bool isOnCurve = Contrast.IsMeasurement(_sample.X);
        double middle = Quantile.Tails(causes, _sample.Repeats, _sample.RepeatedRowCount / 2).Low;
        Contrast any = isOnCurve ? new(middle, middle, isOnCurve) : new(causes.Min(), causes.Max(), isOnCurve);
        var adjustment = new Adjustment(_sample, any) { TermLimit = MostTermsInScreen, MostSegments = SegmentsOfTrend };
        return new OutcomeModel(adjustment, Controls.Of(adjustment), outcome, Statistic.Mean, default);
    }
}
