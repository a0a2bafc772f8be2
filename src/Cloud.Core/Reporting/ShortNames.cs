using System.Text.RegularExpressions;
using Cloud.Core.Inference;
using Cloud.Core.Inference.Sketching;

namespace Cloud.Core.Reporting;

/// <summary>Leaves out the start that all the counter paths of some results share, such as \\WEB01\.</summary>
internal sealed class ShortNames
{
    private const char Separator = '\\';

    private readonly string _shared;
    private readonly Regex _startOfPath;

    public ShortNames(IReadOnlyList<InferenceResult> results)
    {
        string[] names = [.. results.SelectMany(NamesIn).Distinct()];
        _shared = SharedStart(names);
        _startOfPath = new Regex($"(?<=^|[ ']){Regex.Escape(_shared)}");
        bool staysDistinct = names.DistinctBy(Shorten).Count() == names.Length;
        bool shortens = _shared.Length > 0 && staysDistinct;
        Results = shortens ? [.. results.Select(Shorten)] : results;
        Note = shortens ? Wording.Line($"Every counter's path starts with {_shared}") : null;
    }

    public IReadOnlyList<InferenceResult> Results { get; }

    /// <summary>Tells the reader what was left out; null if nothing was.</summary>
    public string? Note { get; }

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

    /// <summary>Whole parts only, and never the last part of any path.</summary>
    private static string SharedStart(string[] names)
    {
        string[] paths = [.. names.Where(name => name.StartsWith(Separator)).Select(name => name.TrimEnd(Separator))];
        if (paths.Length < 2)
        {
            return "";
        }

        int common = paths.Min(path => path.AsSpan().CommonPrefixLength(paths[0]));
        string shared = paths[0][..(paths[0].AsSpan(0, common).LastIndexOf(Separator) + 1)];
        return shared.Trim(Separator).Length > 0 ? shared : "";
    }

    private string Shorten(string text) => _startOfPath.Replace(text, "");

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
            Warnings = Shorten(result.Warnings),
            Route = [.. result.Route.Select(Shorten)],
            Sketch = result.Sketch is { } sketch ? Shorten(sketch) : null,
        };

    private RouteStep Shorten(RouteStep step) =>
        step with
        {
            X = Shorten(step.X),
            Y = Shorten(step.Y),
            Group = step.Group is { } group ? group with { Columns = Shorten(group.Columns) } : null,
        };

    private Sketch Shorten(Sketch sketch) =>
        sketch with
        {
            X = Shorten(sketch.X),
            Y = Shorten(sketch.Y),
            OverTime = sketch.OverTime is { } time ? time with { X = Shorten(time.X), Y = Shorten(time.Y) } : null,
        };

    private Trace Shorten(Trace trace) => trace with { Axis = Shorten(trace.Axis) };

    private SketchAxis Shorten(SketchAxis axis) => axis with { Title = Shorten(axis.Title) };
}
