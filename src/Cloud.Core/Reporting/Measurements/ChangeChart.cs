namespace Cloud.Core.Reporting.Measurements;

/// <summary>A forest plot: each change as a dot on the line of its interval.</summary>
/// <param name="results">In one unit, unless they are drawn relative.</param>
/// <param name="isRelative">The scale is in percent of Before.</param>
internal sealed class ChangeChart(Measurement[] results, bool isRelative) : RowChart(results)
{
    private const double DotRadius = 4.5;

    /// <summary>The axis follows a comparison's interval up to this many times the largest change, or up to 100%.</summary>
    private const double MostReach = 2;

    private const double LeastReachInPercent = 100;

    private readonly double _largestPercent = isRelative
        ? results.Max(result => result.Change is { } change ? Math.Abs(result.Percent(change)) : 0)
        : 0;

    protected override string Title =>
        isRelative ? "Change, in percent of Before"
        : First.IsShare() ? "Change in share, in percentage points"
        : First.ChangeUnit() is "" ? $"Change in {First.Column}"
        : $"Change in {First.Column} ({First.ChangeUnit()})";

    protected override bool IsInPercent => isRelative;

    /// <summary>
    /// Shares have a chart of their own, in points. The rest are in their unit if they have one column and one unit,
    /// and otherwise in percent, as comparisons always are. A change from 0 has no percentage, and stays in its unit.
    /// </summary>
    public static IEnumerable<ChangeChart> Of(Measurement[] results)
    {
        bool areUnlike = results.Where(result => !result.IsShare()).DistinctBy(ValueChart.ScaleOf).Skip(1).Any();
        bool IsDrawnRelative(Measurement result) =>
            (areUnlike || result is ComparisonResult)
            && !result.IsShare()
            && (result.IsRelative() || result.Change is null);

        return results
            .GroupBy(result => IsDrawnRelative(result) ? null : ((string?, string)?)ValueChart.ScaleOf(result))
            .Select(scale => new ChangeChart([.. scale], isRelative: scale.Key is null));
    }

    protected override double?[] Values(Measurement result) =>
        [End(result, result.Low), OnScale(result, result.Change), End(result, result.High)];

    protected override string[] Numbers(Measurement result)
    {
        if (result.Change is null)
        {
            return [result.Verdict.ToString()];
        }

        string size = isRelative ? result.BriefChange() : result.Size();
        string? interval = isRelative ? result.BriefInterval() : result.Interval();
        string fails = result is ComparisonResult { IsWorse: true } ? ", fails" : "";
        string verdict = $"{size}, {result.Verdict}{fails}";
        return string.IsNullOrEmpty(interval) ? [verdict] : [verdict, interval];
    }

    protected override Markup Marks(double?[] places, double middle, ChangeVerdict verdict)
    {
        bool isClear = verdict is ChangeVerdict.Higher or ChangeVerdict.Lower;
        string colour = (isClear ? Palette.Fit : Palette.Data).Css();
        Markup stroke = Markup.Of($"stroke=\"{colour}\" stroke-width=\"2\"");
        Markup line = places is [{ } low, _, { } high]
            ? Markup.Of($"""<line x1="{low:0.#}" x2="{high:0.#}" y1="{middle:0.#}" y2="{middle:0.#}" {stroke}/>""")
            : Markup.Empty;
        string fill = isClear ? colour : Palette.Paper.Css();
        Markup dot = places is [_, { } change, _]
            ? Markup.Of($"""<circle cx="{change:0.#}" cy="{middle:0.#}" r="{DotRadius}" fill="{fill}" {stroke}/>""")
            : Markup.Empty;
        return Markup.Of($"{line}{dot}");
    }

    /// <summary>One vast interval among many results would squeeze the others into the line at 0.</summary>
    private double? End(Measurement result, double? end)
    {
        double? place = OnScale(result, end);
        double limit = Math.Max(LeastReachInPercent, MostReach * _largestPercent);
        return isRelative && result is ComparisonResult && place is { } known
            ? Math.Clamp(known, -limit, limit)
            : place;
    }

    private double? OnScale(Measurement result, double? change) =>
        change is not { } known || result.Change is null ? null
        : isRelative ? result.Percent(known)
        : result.Shown(known);
}
