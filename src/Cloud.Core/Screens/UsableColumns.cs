using Cloud.Core.Metrics;
using Cloud.Core.Verdicts;

namespace Cloud.Core.Screens;

/// <summary>The columns that a screen searches, and what the user has said of them.</summary>
internal sealed class UsableColumns
{
    private const int MostNamesShown = 10;

    /// <summary>A category with fewer rows for each value does not pay as a parent.</summary>
    private const int LeastRowsPerValue = 6;

    /// <exception cref="CloudException">
    /// The target cannot be used, fewer than two columns can, or the constraints do not fit the columns or each other.
    /// </exception>
    public UsableColumns(Column[] columns, ScreenOptions options, Scheduler scheduler)
    {
        var declared = new Declarations(columns.Select(column => column.Name), options);
        Options = declared.Apply(options);
        Column[] target = Options.Target is null ? [] : [Options.Target];
        Column[] others = [.. Others(columns, target, Options.Inference).Select(declared.Apply)];
        if (others.Concat(target).FirstOrDefault() is { Count: 0 })
        {
            throw CompleteRows.NoRows();
        }

        Variable[] targetVariable = Array.ConvertAll(target, column => CheckTarget(column, declared, scheduler));
        bool WasNamed(Column column) => options.Named.Contains(column.Name) || declared.IsCategorical(column);
        (Variable? Variable, string? Reason)[] checks = scheduler.Quiet.Map(others.Length, i =>
            SkipReason.Check(others[i], WasNamed(others[i]))
        );
        Columns = [.. others.Where((_, i) => checks[i].Reason is null), .. target];
        string? skipped = Skipped(others, Array.ConvertAll(checks, check => check.Reason));
        RequireTwo(Columns.Length, skipped);

        IEnumerable<Variable> variables = targetVariable.Concat(
            checks.Select(check => check.Variable).OfType<Variable>()
        );
        Warnings.AddRange(declared.Warnings);
        Warnings.AddRange(skipped is null ? [] : [skipped]);
        Warnings.AddRange(checks.Select(check => check.Variable).OfType<Variable>().Where(IsThin).Select(ThinWarning));
        RowOrder = RowOrderCheck.Of(options.Inference.ChecksRowOrder ? [.. variables] : []);
        Warnings.AddRange(RowOrder.Warnings);
        Constraints = declared.Constraints.Among(Columns.Select(column => column.Name));
    }

    /// <summary>The screen's options, with a categorical target or given column turned into categories.</summary>
    public ScreenOptions Options { get; }

    /// <summary>In order of name, which decides only which of a pair is X, and with any target last.</summary>
    public Column[] Columns { get; }

    public Constraints Constraints { get; }

    public RowOrderCheck RowOrder { get; }

    public List<string> Warnings { get; } = [];

    private static bool IsThin(Variable column) =>
        column is { IsText: true, LevelCount: > Variable.FewValues }
        && column.RowCount < LeastRowsPerValue * column.LevelCount;

    private static string ThinWarning(Variable column) =>
        Wording.Line($"'{column.Name}' has under {LeastRowsPerValue} rows for each value, too few to explain other ")
        + "columns in a screen. To allow for it, hold it fixed with -Given.";

    private static Variable CheckTarget(Column target, Declarations declared, Scheduler scheduler)
    {
        try
        {
            return Variable.Of(CompleteRows.Of([target])[0], ColumnType.Auto, "Column", scheduler.Cancellation);
        }
        catch (CloudException error)
            when (error.Error is CloudError.IdentifierColumn or CloudError.TooManyLevels
                && declared.IsCategorical(target)
            )
        {
            const string Advice = "Group its values, or leave it out of -Categorical.";
            throw new CloudException(
                error.Error,
                $"Column '{target.Name}' has too many different values to be categories. {Advice}",
                error
            );
        }
    }

    private static Column[] Others(Column[] columns, Column[] target, InferenceOptions options)
    {
        IEnumerable<Column?> withRoles = [.. target, .. options.Given ?? [], options.Time];
        HashSet<string> taken = [.. withRoles.OfType<Column>().Select(column => column.Name)];
        return
        [
            .. columns
                .Where(column => !taken.Contains(column.Name))
                .OrderBy(column => column.Name, StringComparer.Ordinal),
        ];
    }

    private static string? Skipped(Column[] columns, string?[] reasons)
    {
        string[] groups =
        [
            .. Enumerable
                .Range(0, columns.Length)
                .Where(i => reasons[i] is not null)
                .GroupBy(i => reasons[i], i => columns[i].Name)
                .Select(names => $"{Wording.List(names, MostNamesShown)} ({names.Key})"),
        ];
        return groups.Length == 0 ? null : Wording.Line($"Skipped {string.Join("; ", groups)}.");
    }

    private static void RequireTwo(int count, string? skipped)
    {
        if (count < 2)
        {
            string found = count == 1 ? "is one" : "are none";
            string advice = skipped ?? "Check -Column and -ExcludeColumn.";
            throw new CloudException(
                CloudError.TooFewColumns,
                $"A screen needs two usable columns, and there {found}. {advice}"
            );
        }
    }
}
