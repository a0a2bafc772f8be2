using Cloud.Core.Estimates;

namespace Cloud.Core.Effects;

/// <summary>Measures every contrast and statistic that was asked for, in the rows of one group.</summary>
internal sealed class EffectStudy
{
    private readonly EffectOptions _options;
    private readonly Statistic[] _statistics;
    private readonly ContrastChoice _contrasts;

    /// <param name="columns">Of the whole table.</param>
    /// <param name="options">Checked.</param>
    /// <exception cref="CloudException">An option does not fit the columns.</exception>
    public EffectStudy(EffectColumns columns, EffectOptions options)
    {
        _options = options;
        _statistics = options.ChosenStatistics;
        _contrasts = new ContrastChoice(columns, options);
    }

    /// <summary>A comparison that cannot be made is Missing, unless none can.</summary>
    /// <exception cref="CloudException">Nothing can be measured.</exception>
    public PendingEffect[] Measure(EffectColumns recorded, Scheduler scheduler)
    {
        EffectColumns columns = EffectSteps.Apply(recorded, _options.Step);
        EffectSample sample = SampleBuilder.Of(columns);
        Option.Require(
            !sample.IsShare || _statistics is [{ Level: null }],
            $"Column '{sample.Y.Name}' has two values, so it has a share but no median or percentile. Leave out -Statistic."
        );

        EffectResult blank = Blank(columns, sample);
        Contrast[] contrasts = _contrasts.For(sample);
        (PendingEffect Effect, CloudException? Error)[] outcomes =
        [
            .. scheduler
                .Map(contrasts.Length, i =>
                    Measure(
                        sample,
                        contrasts[i],
                        blank.WithWarnings(LossWarnings(columns, contrasts[i])),
                        scheduler.Quiet
                    )
                )
                .SelectMany(own => own),
        ];
        return Array.TrueForAll(outcomes, outcome => outcome.Error is not null)
            ? throw outcomes[0].Error!
            : Array.ConvertAll(outcomes, outcome => outcome.Effect);
    }

    private static string[] LossWarnings(EffectColumns columns, Contrast contrast) =>
        !contrast.IsOnCurve && columns.Y.HasGaps() && EffectDoubts.UnevenLoss(columns, contrast) is { } warning
            ? [warning]
            : [];

    /// <summary>What all the results of a sample have in common.</summary>
    private EffectResult Blank(EffectColumns columns, EffectSample sample)
    {
        long total = SampleBuilder.InputRowCount(columns);
        long dropped = total - sample.RepeatedRowCount;
        string?[] doubts =
        [
            .. columns.All.SelectMany(column => column.Warnings),
            columns.X.ScaleDoubt,
            columns.Y.ScaleDoubt,
            .. columns.Frequency is null ? [] : Frequencies.Warnings(columns.Frequency),
            CompleteRows.LossWarning(dropped, total),
            EffectDoubts.DominantWeights(sample),
            .. AdjustmentDoubts.OfRoles(columns),
        ];
        return new EffectResult
        {
            Column = sample.Y.Name,
            Category = sample.Y.Kind == ValueKind.Boolean ? columns.Category : null,
            Unit = Quantities.UnitOf(sample.Y),
            X = sample.X.Name,
            Given = new ValueList<string>(_options.Given?.Select(column => column.Name) ?? []),
            DroppedRowCount = dropped,
            Warnings = [.. doubts.OfType<string>()],
        };
    }

    private (PendingEffect, CloudException?)[] Measure(
        EffectSample sample,
        Contrast contrast,
        EffectResult blank,
        Scheduler scheduler
    )
    {
        // Statistics on the same rows share what is learnt. One's rows lie within the other's, so their number tells.
        Dictionary<int, ContrastStudy> studyByRowCount = [];
        (CommonSupport, ContrastStudy) Prepare(bool isForPercentile)
        {
            var support = new CommonSupport(sample, contrast, isForPercentile);
            EffectSample shared = support.Sample;
            if (!studyByRowCount.TryGetValue(shared.RowCount, out ContrastStudy? study))
            {
                study = studyByRowCount[shared.RowCount] = new ContrastStudy(sample, shared, contrast, scheduler);
            }

            return (support, study);
        }

        var forMean = new Lazy<(CommonSupport, ContrastStudy)>(() => Prepare(isForPercentile: false));
        var forPercentiles = new Lazy<(CommonSupport, ContrastStudy)>(() => Prepare(isForPercentile: true));
        string range = Quantities.Range(sample.X, contrast.From, contrast.To);
        return Array.ConvertAll(_statistics, statistic =>
        {
            (CommonSupport support, ContrastStudy study) = (statistic.Level is null ? forMean : forPercentiles).Value;
            EffectResult named = blank with
            {
                DroppedRowCount = blank.DroppedRowCount + support.LeftOutRowCount,
                Statistic = blank.Category is null ? statistic.Name : Measurement.ShareStatistic,
                From = sample.X.Typed(contrast.From),
                To = sample.X.Typed(contrast.To),
            };
            try
            {
                support.Require();
                (EffectResult result, Difference difference) = study.Measure(
                    statistic,
                    named.WithWarnings(support.Warnings)
                );
                return (new PendingEffect(result, difference, range), (CloudException?)null);
            }
            catch (CloudException cause)
            {
                CloudException error = support.Explain(cause);
                return (new PendingEffect(named.WithWarnings([error.Text]), Difference: null, range), error);
            }
        });
    }
}
