using Cloud.Core.Columns;
using Cloud.Core.Inference;
using Cloud.Core.Inference.Screening;

namespace Cloud.Core;

/// <summary>How to search many columns.</summary>
public sealed record ScreenOptions
{
    /// <summary>The column to pair every other with, as Y; null for all pairs.</summary>
    public Column? Target { get; init; }

    /// <summary>Keeps the independent pairs in the results.</summary>
    public bool All { get; init; }

    /// <summary>How to analyse each pair. Column types, bin counts and resampling belong to single pairs and are refused.</summary>
    public InferenceOptions Inference { get; init; } = new();

    /// <summary>Columns that were asked for by name.</summary>
    internal IReadOnlyCollection<string> Named { get; init; } = [];
}

/// <summary>The relations among many columns.</summary>
public sealed class Screen
{
    /// <summary>With a target, only its strongest links are tried as explanations, which keeps the work linear in the columns.</summary>
    private const int TargetPool = 12;

    private Screen(IEnumerable<InferenceResult> results, IEnumerable<string> warnings) =>
        (Results, Warnings) = (new ValueList<InferenceResult>(results), new ValueList<string>(warnings));

    /// <summary>A result for each pair: direct causes first, then other direct links, then those that other columns explain.</summary>
    public IReadOnlyList<InferenceResult> Results { get; }

    /// <summary>What concerns the whole screen, such as the columns that were skipped.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Searches the pairs of some columns. Missing values are dropped for each pair apart.</summary>
    /// <exception cref="CloudException">The target cannot be used, or no pair can.</exception>
    public static Screen Run(
        IEnumerable<Column> columns,
        ScreenOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(columns);
        options ??= new ScreenOptions();
        InferenceOptions inference = options.Inference;
        inference.Check(leastModels: 2);
        InferenceOptions.Require(
            inference is { XType: ColumnType.Auto, YType: ColumnType.Auto, XBins: null, YBins: null, Bootstrap: 0 },
            $"Column types, bin counts and resampling apply to one pair, not to a screen."
        );
        InferenceOptions.Require(
            inference.Models.Contains(Relation.Independent),
            $"A screen needs Independent among the -Candidate models, or every pair would be a finding."
        );
        Scheduler scheduler = inference.Scheduler(cancellation);
        List<string> warnings = [];
        Column[] usable = Usable(columns, options, warnings, scheduler);

        var study = new Study(usable, inference, scheduler);
        (int X, int Y)[] pairs =
        [
            .. from y in Enumerable.Range(0, usable.Length)
            where options.Target is null || y == usable.Length - 1
            from x in Enumerable.Range(0, y)
            select (x, y),
        ];
        var links = new LinkTable(study, inference, pairs.Length, scheduler.Serial);
        Link[] found = [.. scheduler.Map(pairs.Length, i => links[pairs[i].X, pairs[i].Y]).OfType<Link>()];
        if (found.Length == 0)
        {
            // Raises the reason.
            study.Prepare(pairs[0].X, pairs[0].Y, [], cancellation);
        }

        warnings.AddRange(study.Warnings);
        warnings.AddRange(
            found.Length == pairs.Length
                ? []
                :
                [
                    Wording.Line(
                        $"Skipped {Wording.Count(pairs.Length - found.Length, "pair")} with too few shared rows, or no variation in them."
                    ),
                ]
        );
        warnings.AddRange(usable.SelectMany(column => column.Warnings));

        Link[] dependent = Array.FindAll(found, link => link.IsDependent);
        IEnumerable<int> pool = options.Target is null
            ? Enumerable.Range(0, usable.Length)
            : dependent.OrderByDescending(link => link.Result.Strength).Take(TargetPool).Select(link => link.X);
        Dictionary<Link, int[]> via = new Separation(links, [.. pool]).Explain(dependent, scheduler);
        Dictionary<Link, InferenceResult> oriented = Colliders.Orient(links, via, scheduler);
        InferenceResult Final(Link link) => oriented.GetValueOrDefault(link) ?? link.Result;
        bool Drives(int cause, int effect) =>
            links[cause, effect] is { } link && Final(link).Verdict == link.ArrowFrom(cause);
        InferenceResult Finish(Link link)
        {
            // An arrow that other columns explain stands only as a chain through one of them, not as two effects of one cause.
            int[] held = via.GetValueOrDefault(link, []);
            (int cause, int effect) = link.Result.Verdict == Relation.XCausesY ? (link.X, link.Y) : (link.Y, link.X);
            bool stands =
                held.Length == 0
                || (link.Result.Verdict.IsArrow() && held.Any(z => Drives(cause, z) && Drives(z, effect)));
            return (
                (stands ? Final(link) : link.Result.Undecide()) with
                {
                    Via = new ValueList<string>(held.Select(z => usable[z].Name)),
                }
            ).WithSummary();
        }

        int Class(InferenceResult result) =>
            result.BestModel == Relation.Independent
                ? 6
                : (result.Via.Count > 0 ? 3 : 0)
                    + (
                        !result.Verdict.IsArrow() ? 1
                        : options.Target is not null && result.Verdict == Relation.YCausesX ? 2
                        : 0
                    );
        return new Screen(
            (options.All ? found : dependent)
                .Select(Finish)
                .OrderBy(Class)
                .ThenByDescending(result => Math.Round(result.Strength, 9)),
            warnings.Distinct()
        );
    }

    /// <summary>In order of name, so that the order of the input cannot matter, and with the target last.</summary>
    private static Column[] Usable(
        IEnumerable<Column> columns,
        ScreenOptions options,
        List<string> warnings,
        Scheduler scheduler
    )
    {
        Column[] target = options.Target is null ? [] : [options.Target];
        HashSet<string> taken =
        [
            .. target
                .Concat(options.Inference.Given ?? [])
                .Append(options.Inference.Time)
                .OfType<Column>()
                .Select(column => column.Name),
        ];
        Column[] others =
        [
            .. columns
                .Where(column => !taken.Contains(column.Name))
                .OrderBy(column => column.Name, StringComparer.Ordinal),
        ];
        if (others.Concat(target).FirstOrDefault() is { Count: 0 })
        {
            throw CompleteRows.NoRows();
        }

        Variable[] variables = Array.ConvertAll(target, column =>
            Variable.Of(CompleteRows.Of([column])[0], ColumnType.Auto, "Column", scheduler.Cancellation)
        );
        var checks = others
            .Zip(
                scheduler.Quiet.Map(others.Length, i =>
                    UsableColumns.Check(others[i], options.Named.Contains(others[i].Name))
                )
            )
            .ToArray();
        string skipped = string.Join(
            "; ",
            checks
                .Where(check => check.Second.Reason is not null)
                .GroupBy(check => check.Second.Reason, check => check.First.Name)
                .Select(names => $"{Wording.List(names, 10)} ({names.Key})")
        );
        Column[] usable =
        [
            .. checks.Where(check => check.Second.Reason is null).Select(check => check.First),
            .. target,
        ];
        if (usable.Length < 2)
        {
            throw new CloudException(
                CloudError.TooFewColumns,
                $"A screen needs two usable columns, and there {(usable.Length == 1 ? "is one" : "are none")}. {(skipped.Length > 0 ? $"Skipped {skipped}." : "Check -Column and -ExcludeColumn.")}"
            );
        }

        warnings.AddRange(skipped.Length == 0 ? [] : [Wording.Line($"Skipped {skipped}.")]);
        warnings.AddRange(
            options.Inference.Time is null
                ? RowOrderCheck.Warnings(
                    variables.Concat(checks.Select(check => check.Second.Variable).OfType<Variable>())
                )
                : []
        );
        return usable;
    }
}
