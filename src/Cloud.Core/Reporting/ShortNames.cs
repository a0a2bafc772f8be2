using Cloud.Core.Verdicts;

namespace Cloud.Core.Reporting;

/// <summary>Leaves out the start that all the counter paths of some results share, such as \\WEB01\.</summary>
internal sealed class ShortNames
{
    private const char Separator = PathPrefix.Separator;

    private readonly PathPrefix _prefix;

    public ShortNames(IReadOnlyList<InferenceResult> results)
    {
        _prefix = new PathPrefix([.. results.SelectMany(NamesIn).Distinct()]);
        Results = Note is null ? results : [.. results.Select(Shorten)];
    }

    public IReadOnlyList<InferenceResult> Results { get; }

    /// <summary>Tells the reader what was left out; null if nothing was.</summary>
    public string? Note => _prefix.Note;

    /// <summary>The counter's own name, without its host and object.</summary>
    public static string LastPart(string name) =>
        name.TrimEnd(Separator) is { Length: > 0 } path ? path[(path.LastIndexOf(Separator) + 1)..] : name;

    private static IEnumerable<string> NamesIn(InferenceResult result) =>
        [
            result.X,
            result.Y,
            .. result.Via,
            .. result.Given,
            .. DrivenGroup.Behind(result).SelectMany(group => group.Columns),
            .. result.Route.Select(step => step.Y),
        ];

    private string Shorten(string text) => _prefix.Shorten(text);

    private ValueList<string> Shorten(IEnumerable<string> texts) => new(texts.Select(Shorten));

    private InferenceResult Shorten(InferenceResult result) =>
        result with
        {
            X = Shorten(result.X),
            Y = Shorten(result.Y),
            Via = Shorten(result.Via),
            HiddenGroup = Shorten(result.HiddenGroup),
            Summary = Shorten(result.Summary),
            EffectSummary = result.EffectSummary is { } effect ? Shorten(effect) : null,
            LargestEffectSummary = result.LargestEffectSummary is { } bound ? Shorten(bound) : null,
            BestModelNote = result.BestModelNote is { } note ? Shorten(note) : null,
            NextStep = result.NextStep is { } step ? Shorten(step) : null,
            Warnings = Shorten(result.Warnings),
            Route = [.. result.Route.Select(Shorten)],
            Chart = result.Chart is { } chart ? Shorten(chart) : null,
        };

    private RouteStep Shorten(RouteStep step) =>
        step with
        {
            X = Shorten(step.X),
            Y = Shorten(step.Y),
            Group = step.Group is { } group ? group with { Columns = Shorten(group.Columns) } : null,
        };

    private ChartData Shorten(ChartData chart) =>
        chart with
        {
            X = Shorten(chart.X),
            Y = Shorten(chart.Y),
            OverTime = chart.OverTime is { } time ? time with { X = Shorten(time.X), Y = Shorten(time.Y) } : null,
        };

    private Trace Shorten(Trace trace) => trace with { Axis = Shorten(trace.Axis) };

    private AxisData Shorten(AxisData axis) => axis with { Title = Shorten(axis.Title) };
}
