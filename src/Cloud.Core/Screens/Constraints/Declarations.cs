namespace Cloud.Core.Screens;

/// <summary>What the user has said of a screen's columns, checked against their names. It needs no rows.</summary>
internal sealed class Declarations
{
    private const string CategoricalOption = "-Categorical";

    private readonly HashSet<string> _categorical;

    // A column that is given in two roles must stay one column, or that mistake would go unseen.
    private readonly Dictionary<Column, Column> _converted = [];

    /// <param name="columns">The names of the columns that the screen was handed.</param>
    /// <param name="options">For the screen.</param>
    /// <exception cref="CloudException">A name fits no column, or the constraints contradict each other.</exception>
    public Declarations(IEnumerable<string> columns, ScreenOptions options)
    {
        string[] target = options.Target is null ? [] : [options.Target.Name];
        string[] time = options.Inference.Time is null ? [] : [options.Inference.Time.Name];
        string[] given = [.. options.Inference.Given?.Select(column => column.Name) ?? []];
        string[] searched = [.. columns.Except(time).Except(given).Union(target)];
        string[] header = [.. options.Header.Union(searched).Union(given).Union(time)];

        var linkable = new ColumnScope(header, searched);
        Constraints = new Constraints(options, linkable);
        RequireCandidates(options);

        var coded = new ColumnScope(header, [.. searched, .. given]);
        _categorical = [.. options.Categorical?.SelectMany(name => coded.Matches(name, CategoricalOption)) ?? []];
        Warnings = [.. linkable.Warnings, .. coded.Warnings, .. LoneTierWarnings(options)];
    }

    public Constraints Constraints { get; }

    public IReadOnlyList<string> Warnings { get; }

    public bool IsCategorical(Column column) => _categorical.Contains(column.Name);

    /// <summary>The column as categories if it was declared so, else as it is.</summary>
    public Column Apply(Column column)
    {
        if (!IsCategorical(column))
        {
            return column;
        }

        _converted.TryAdd(column, UnorderedCodes.Of(column));
        return _converted[column];
    }

    /// <summary>The options with the target and the given columns as they were declared.</summary>
    public ScreenOptions Apply(ScreenOptions options) =>
        options with
        {
            Target = options.Target is null ? null : Apply(options.Target),
            Inference = options.Inference with { Given = options.Inference.Given?.Select(Apply).ToArray() },
        };

    private static string[] LoneTierWarnings(ScreenOptions options) =>
        options.Tiers is { Count: 1 }
            ? ["One tier orders nothing, since columns in no tier are free. Give -Tier two groups or more."]
            : [];

    /// <summary>A result's Y is the target, or else the later of its two names.</summary>
    private void RequireCandidates(ScreenOptions options)
    {
        string? target = options.Target?.Name;
        foreach ((string cause, string effect) in Constraints.Known)
        {
            bool effectIsY = effect == target || (cause != target && string.CompareOrdinal(cause, effect) < 0);
            Relation arrow = effectIsY ? Relation.XCausesY : Relation.YCausesX;
            Option.Require(
                options.Inference.Models.Contains(arrow),
                $"-KnownLink says that '{cause}' drives '{effect}', but -Candidate rules that out. Add {arrow} to it."
            );
        }
    }
}
