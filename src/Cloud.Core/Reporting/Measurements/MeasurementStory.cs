namespace Cloud.Core.Reporting.Measurements;

/// <summary>What a page and a picture show of some measurements, without the start of counter paths.</summary>
internal sealed class MeasurementStory
{
    // Every effect has a row among the changes. Only the first get the larger charts.
    private const int MostValueRows = 12;
    private const int MostCurves = 6;
    private const int MostHistories = 12;

    private readonly PathPrefix _prefix;
    private readonly CancellationToken _cancellation;

    /// <summary>Null unless all the results are comparisons.</summary>
    private readonly ComparisonOutline? _outline;

    public MeasurementStory(IReadOnlyList<Measurement> results, CancellationToken cancellation)
    {
        _prefix = new PathPrefix([.. results.SelectMany(NamesIn).Distinct()]);
        _cancellation = cancellation;
        Measurement[] shortened = [.. results.Select(Shorten)];
        _outline = OutlineOf(shortened);
        Results = _outline is null ? shortened : [.. _outline.Results];
        Title = OutlineOf(results)?.Headline ?? TitleOf(results);
    }

    public Measurement[] Results { get; }

    /// <summary>With the names in full.</summary>
    public string Title { get; }

    public string Heading => _outline?.Headline ?? _prefix.Shorten(Title);

    /// <inheritdoc cref="PathPrefix.Note"/>
    public string? Note => _prefix.Note;

    /// <inheritdoc cref="ComparisonOutline.Findings"/>
    public string[] Findings => _outline?.Findings ?? [];

    /// <summary>Each once.</summary>
    public string[] Assumptions => [.. Effects.Select(effect => $"Assumes that {effect.Assumption()}").Distinct()];

    private IEnumerable<EffectResult> Effects => Results.OfType<EffectResult>();

    public ChartSection Changes()
    {
        Measurement[] all = _outline is null ? Results : [.. _outline.Measured];
        Measurement[] drawn = [.. all.Take(_outline?.DrawnCount ?? all.Length)];
        string lines =
            _outline is null ? "Lines are 95% intervals."
            : drawn.Any(result => result.Low is not null) ? "Lines are 95% intervals, cut off at the edge."
            : "One row a side has no interval.";
        return new ChartSection(
            Results.Length == 1 ? "The change" : "The changes",
            $"{lines} A dot is filled if the verdict is Higher or Lower.{Omitted(all.Length, drawn.Length)}",
            [.. ChangeChart.Of(drawn).SelectMany(chart => chart.Draw(_cancellation))]
        );
    }

    public ChartSection Values()
    {
        bool HasBars(Measurement result) =>
            _outline is null
                ? (result.Before ?? result.After) is not null
                : result.HasChanged() && result is not ComparisonResult { Curve: not null };
        Measurement[] measured = Array.FindAll(Results, HasBars);
        string adjusted = Effects.Any(effect => effect.Given.Count > 0) ? ", with the given columns held fixed" : "";
        return new ChartSection(
            "The two values",
            $"The upper bar is Before and the lower one After{adjusted}.{Omitted(measured.Length, MostValueRows)}",
            [.. ValueChart.Of(measured.Take(MostValueRows)).SelectMany(chart => chart.Draw(_cancellation))]
        );
    }

    public ChartSection Histories()
    {
        HistoryChart[] charts = HistoryChart.Of(Results);
        return new ChartSection(
            charts.Length == 1 ? "The history" : "The histories",
            "Dots mark the two ends of a step or a drift, and a dashed line any other change."
                + Omitted(charts.Length, MostHistories),
            [.. charts.Take(MostHistories).Select(chart => chart.Draw())]
        );
    }

    public ChartSection Curves()
    {
        EffectResult[] curved = [.. Effects.Where(effect => effect.Curve is not null)];
        return new ChartSection(
            curved.Length == 1 ? "The curve" : "The curves",
            $"The band is a 95% interval. Dots mark the compared values.{Omitted(curved.Length, MostCurves)}",
            [.. curved.Take(MostCurves).Select(effect => new CurveChart(effect, effect.Curve!).Draw())]
        );
    }

    private static string Omitted(int count, int most) =>
        count > most ? Wording.Line($" These are the first {most} of {count:N0}.") : "";

    private static ComparisonOutline? OutlineOf(IReadOnlyList<Measurement> results) =>
        results.All(result => result is ComparisonResult) ? new(results.Cast<ComparisonResult>()) : null;

    private static string TitleOf(IReadOnlyList<Measurement> results)
    {
        if (results is [var only])
        {
            return only.Summary;
        }

        bool isExperiment = results.All(result => result is ExperimentResult);
        string causes = isExperiment ? "setting" : "column";
        string columns = OneOrCount(results.Select(result => result.Column), isExperiment ? "outcome" : "column");
        return results.All(result => result is ContrastResult)
            ? $"The effect of {OneOrCount(results.Cast<ContrastResult>().Select(effect => effect.X), causes)} on {columns}"
            : $"Changes in {columns}";
    }

    private static string OneOrCount(IEnumerable<string> columns, string noun)
    {
        string[] distinct = [.. columns.Distinct()];
        return distinct is [var only] ? only : Wording.Count(distinct.Length, noun);
    }

    private static IEnumerable<string> NamesIn(Measurement result) =>
        result is EffectResult effect ? [effect.Column, effect.X, .. effect.Given] : [result.Column];

    private Measurement Shorten(Measurement result)
    {
        Measurement shortened = result with
        {
            Column = _prefix.Shorten(result.Column),
            Summary = _prefix.Shorten(result.Summary),
            Warnings = [.. result.Warnings.Select(_prefix.Shorten)],
        };
        return shortened is EffectResult effect
            ? effect with
            {
                X = _prefix.Shorten(effect.X),
                Given = [.. effect.Given.Select(_prefix.Shorten)],
            }
            : shortened;
    }
}
