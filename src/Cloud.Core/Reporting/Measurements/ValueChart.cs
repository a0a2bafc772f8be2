namespace Cloud.Core.Reporting.Measurements;

/// <summary>Before and After as two bars from 0.</summary>
/// <param name="results">Of one <see cref="ScaleOf"/>.</param>
internal sealed class ValueChart(Measurement[] results) : RowChart(results)
{
    // In pixels.
    private const double BarHeight = 12;
    private const double BarGap = 3;

    private const double PaleOpacity = 0.4;

    protected override string Title =>
        First.IsShare() ? "Share of the rows"
        : First.ShownUnit() is "" ? ScaleOf(First).Column!
        : $"{ScaleOf(First).Column} ({First.ShownUnit()})";

    protected override bool IsInPercent => First.ShownUnit() == "%";

    public static IEnumerable<ValueChart> Of(IEnumerable<Measurement> results) =>
        results.GroupBy(ScaleOf).Select(scale => new ValueChart([.. scale]));

    /// <summary>Equal for results whose numbers can share an axis. All shares can.</summary>
    public static (string? Column, string Unit) ScaleOf(Measurement result) =>
        (result.IsShare() ? null : (result as ComparisonResult)?.MetricName() ?? result.Column, result.ShownUnit());

    protected override double?[] Values(Measurement result) =>
        [
            result.Before is { } before ? result.Shown(before) : null,
            result.After is { } after ? result.Shown(after) : null,
        ];

    protected override string[] Numbers(Measurement result)
    {
        (string before, string after) = (result.Value(result.Before), result.Value(result.After));
        return result is ContrastResult effect
            ? [$"{before} at {effect.Level(effect.From)}", $"{after} at {effect.Level(effect.To)}"]
            : [$"{before} before", $"{after} after"];
    }

    protected override Markup Marks(double?[] places, double middle, ChangeVerdict verdict) =>
        Markup.Concat(
            $"{Bar(places[0], middle - (BarGap / 2) - BarHeight, PaleOpacity)}",
            $"{Bar(places[1], middle + (BarGap / 2), opacity: 1)}"
        );

    private Markup Bar(double? place, double top, double opacity) =>
        place is { } end
            ? Markup.Concat(
                $"""<rect class="value" x="{Math.Min(end, Place(0)):0.#}" width="{Math.Abs(end - Place(0)):0.#}" """,
                $"""y="{top:0.#}" height="{BarHeight}" fill="{Palette.Data.Css()}" opacity="{opacity}"/>"""
            )
            : Markup.Empty;
}
