using Cloud.Core.Effects;
using Cloud.Core.Metrics;
using Cloud.Core.Models.Conditional;
using Cloud.Core.Reading;

namespace Cloud.Core.Verdicts;

/// <summary>
/// The user's columns in a canonical order or on a time grid, with the sample of rows that gets coded.
/// </summary>
internal sealed class ArrangedTable
{
    private const int MostSteps = 50_000;

    private readonly int[] _nodes;
    private readonly ColumnType[] _types;

    /// <summary>The columns of <see cref="Whole"/> whose groups have fixed effects, those with most groups first.</summary>
    private readonly int[] _absorbed;
    private PanelLayout? _panel;

    /// <param name="columns">The columns to relate.</param>
    /// <param name="types">Overrides for the types of the first few.</param>
    /// <param name="options">Gives the columns to hold fixed, and the time.</param>
    /// <param name="budget">Which rows to code.</param>
    /// <param name="scheduler">How to run.</param>
    public ArrangedTable(
        IReadOnlyList<Column> columns,
        IReadOnlyList<ColumnType> types,
        InferenceOptions options,
        RowBudget budget,
        Scheduler scheduler
    )
    {
        Given = [.. (options.Given ?? []).Select(Subjects.AsCategories)];
        Column[] all = [.. columns, .. Given];
        InputRowCount = CompleteRows.Check(options.Time is null ? all : [.. all, options.Time]);
        Range needed = budget.NeedsAllValues ? .. : columns.Count..;
        Clock? clock = null;
        Column[] groupings = [];
        if (options.Time is null)
        {
            all = WithValuesIn(all, all[needed]);
        }
        else if (Subjects.Among([.. options.Sources, .. Given], options.Time) is [_, ..] keys)
        {
            all = [.. columns, .. Given.Except(keys)];
            var recording = Recording.Of(keys, rows => TimeGrid.OfPanel(options.Time, all, options.Step, rows));
            Grid = recording.Grid;
            (all, clock) = AsPanel(all, recording, options, scheduler);
            bool IsRecorded(int slot) => Array.Exists(all, column => !double.IsNaN(column.Values[slot]));
            InputRowCount = _panel!.SlotsWithHistory(clock.MaxLag).Count(IsRecorded);
            groupings = _panel.Groupings(keys[0].Name, related: all[..columns.Count]);
            clock = clock with { HoldsSteps = groupings.Length > 1 };
            all = [.. all, .. groupings];
        }
        else
        {
            Grid = TimeGrid.Of(options.Time, all, options.Step);
            InputRowCount = Grid.IsBinned ? Grid.Count : InputRowCount;
            (all, clock) = OnGrid(all, Grid, options.MaxLagFor(Grid.Count), scheduler);
        }

        var canonical = new CanonicalTable(all, keepsRows: clock is not null, scheduler);
        int[] order =
        [
            .. canonical.Order(Enumerable.Range(0, columns.Count)),
            .. canonical.Order(Enumerable.Range(columns.Count, all.Length - columns.Count)),
        ];
        _nodes = Sorting.PlacesIn(order)[..columns.Count];
        Whole = Array.ConvertAll(order, canonical.Renumbered);
        bool IsAbsorbed(Column given) =>
            groupings.Contains(given) || (clock is null && Adjustment.HasManySmallLevels(given.WithoutGaps()));
        _absorbed =
        [
            .. Enumerable
                .Range(columns.Count, all.Length - columns.Count)
                .Where(node => IsAbsorbed(all[order[node]]))
                .OrderByDescending(node => Whole[node].Labels.Length),
        ];
        Warnings = [.. Warnings, .. all[columns.Count..].SelectMany(column => column.Warnings)];

        ColumnType[] settled = scheduler.Quiet.Map(order.Length, node =>
            SettleType(
                Whole[node],
                types.ElementAtOrDefault(order[node]),
                isGiven: node >= columns.Count && !groupings.Contains(all[order[node]])
            )
        );
        _types = settled;
        Rows = WithoutSingletons(clock is null ? CanonicalTable.RowOrder(Whole) : CodedSteps(all[needed], clock));
        int[] sample = Sample(FullRows.Among(Rows, Whole), budget);
        Table = clock is null
            ? OnlyRows(sample)
            : new CodedTable(Whole, settled, _nodes.Length, sample, clock) { Absorbed = _absorbed };
    }

    /// <summary>The user's columns to hold fixed, with any numbers that name subjects as categories.</summary>
    public Column[] Given { get; }

    public CodedTable Table { get; }

    /// <summary>
    /// The columns of <see cref="Table"/> before any sampling. For a series, they have a row for each step.
    /// </summary>
    public Column[] Whole { get; }

    /// <summary>The rows of <see cref="Whole"/> that the sample was drawn from, in canonical order.</summary>
    public int[] Rows { get; }

    /// <summary>
    /// The rows of the input, or its steps if those each sum up several rows. The first steps of a panel's subjects
    /// serve as history, and do not count.
    /// </summary>
    public int InputRowCount { get; }

    /// <summary>Null for rows that are no series.</summary>
    public TimeGrid? Grid { get; }

    /// <summary>How the steps of <see cref="Grid"/> became the rows of <see cref="Whole"/>.</summary>
    public GapLayout? Layout { get; private set; }

    /// <summary>What reading the time and the given columns raised.</summary>
    public IReadOnlyList<string> Warnings { get; private set; } = [];

    /// <summary>Where one of the input's columns is in the table.</summary>
    public int NodeOf(int column) => _nodes[column];

    /// <summary>Those of <see cref="Rows"/> in which both columns can be coded.</summary>
    public int[] SharedRows(int a, int b)
    {
        bool isSeries = Table.Clock is not null;
        int[] rowsOfA = CodedTable.CodableRows(Whole[a], Rows, isSeries);
        return CodedTable.CodableRows(Whole[b], rowsOfA, isSeries);
    }

    /// <summary>The same columns, at as many rows as another budget allows.</summary>
    public CodedTable Resampled(RowBudget budget) => Cut(Sample(Rows, budget));

    /// <summary>A table of some of <see cref="Rows"/>. A series keeps the other rows too, as their past.</summary>
    public CodedTable Cut(int[] rows) =>
        Table.Clock is null ? OnlyRows(WithoutSingletons(rows)) : Table.At(WithoutSingletons(rows));

    private int[] Sample(int[] rows, RowBudget budget)
    {
        int most = budget.MostRows(_types);
        return _absorbed is [var finest, ..]
            ? WithoutSingletons(GroupedRows.Sample(rows, Whole[finest], most))
            : RowSampling.Sequential(rows, most);
    }

    /// <summary>A group's fixed effect fits its only row exactly, so such rows are left out, unless few others remain.</summary>
    private int[] WithoutSingletons(int[] rows)
    {
        int[] kept = _absorbed.Aggregate(rows, (left, groups) => GroupedRows.WithoutSingletons(left, Whole[groups]));
        return kept.Length >= CompleteRows.Least ? kept : rows;
    }

    private CodedTable OnlyRows(int[] rows)
    {
        Column[] columns = Array.ConvertAll(Whole, column => column.Take(rows));
        return new CodedTable(columns, _types, _nodes.Length, [.. Enumerable.Range(0, rows.Length)], clock: null)
        {
            Absorbed = _absorbed,
        };
    }

    private static Column[] WithValuesIn(Column[] columns, Column[] needed)
    {
        if (needed.Length == 0)
        {
            return columns;
        }

        int[] rows = CompleteRows.Indices(needed);
        return rows.Length == columns[0].Count ? columns : Array.ConvertAll(columns, column => column.Take(rows));
    }

    /// <summary>A column to hold fixed may be constant, but an identifier would explain everything away.</summary>
    private static ColumnType SettleType(Column column, ColumnType type, bool isGiven)
    {
        var variable = Variable.Unchecked(column.WithoutGaps(), type);
        if (isGiven && variable.IsText && variable.LevelCount * 2 > variable.RowCount)
        {
            string texts = Wording.Line($"{variable.LevelCount:N0} different texts in {variable.RowCount:N0} rows");
            throw new CloudException(
                CloudError.IdentifierColumn,
                $"Column '{column.Name}' has {texts}, so nothing varies while it is held fixed. Leave it out of -Given."
            );
        }

        return variable.Type;
    }

    private int[] CodedSteps(Column[] needed, Clock clock)
    {
        bool IsCoded(int step) => Array.TrueForAll(needed, column => CodedTable.CanCode(column, step, isSeries: true));
        IEnumerable<int> withHistory = _panel?.SlotsWithHistory(clock.MaxLag)
            ?? Enumerable.Range(0, clock.Positions.Length).Skip(Math.Max(2, clock.MaxLag));
        int[] steps = [.. withHistory.Where(IsCoded)];
        const int Least = 2 * CompleteRows.Least;
        if (steps.Length >= Least)
        {
            return steps;
        }

        string values =
            needed.Length == 0 ? "a value" : $"a value for {Wording.List(needed.Select(column => column.Name))}";
        string found = Wording.Line(
            $"Only {steps.Length} steps in time have {values} and {Wording.Count(clock.MaxLag, "step")} of history"
        );
        throw new CloudException(
            CloudError.TooFewRows,
            $"{found}, where at least {Least} are needed. Give a longer log, or a smaller -MaxLag."
        );
    }

    /// <summary>The columns with a row for each step, as far back as the most steps and their history reach.</summary>
    private (Column[] Columns, Clock Clock) OnGrid(Column[] columns, TimeGrid grid, int maxLag, Scheduler scheduler)
    {
        GapLayout layout = Layout = Timeline(grid, maxLag);
        SeriesMemory.Check(columns, layout.Positions.Length);
        Warnings = grid.IsEvents ? [.. grid.Warnings, EventsWarning(grid)] : grid.Warnings;
        Column[] arranged = scheduler.Quiet.Map(columns.Length, i =>
            layout.Spread(new Series(grid, columns[i]).Analysed())
        );
        var clock = new Clock(layout.Positions, DateText.SecondsPerDay / grid.StepSeconds, maxLag);
        return (ClosingZeros.Marked(Counter.Marked(arranged)), clock);
    }

    /// <summary>The same with the steps of one subject after those of another.</summary>
    private (Column[] Columns, Clock Clock) AsPanel(
        Column[] columns,
        Recording recording,
        InferenceOptions options,
        Scheduler scheduler
    )
    {
        TimeGrid grid = recording.Grid;
        int[][] subjects = recording.Rows;
        int maxLag = options.MaxLag
            ?? Math.Min(options.MaxLagFor(grid.Rows.Length), PanelLayout.AffordableLag(subjects));
        PanelLayout panel = _panel = new PanelLayout(grid, Timeline(grid, maxLag), subjects, leadIn: Reach(maxLag));
        Layout = panel.Layout;
        SeriesMemory.Check(columns, Layout.Positions.Length);
        Warnings = grid.Warnings;
        Column[] arranged = scheduler.Quiet.Map(columns.Length, i => panel.Spread(columns[i]));
        var clock = new Clock(Layout.Positions, DateText.SecondsPerDay / grid.StepSeconds, maxLag)
        {
            SubjectStarts = panel.Starts,
        };
        return (Counter.Marked(arranged), clock);
    }

    /// <summary>No term of a series looks so many steps back.</summary>
    private static int Reach(int maxLag) => Math.Max(AutoregressiveTerms.Order, maxLag) + 2;

    private static GapLayout Timeline(TimeGrid grid, int maxLag) =>
        GapLayout.Of(grid, longestGap: Reach(maxLag), MostSteps + Math.Max(2, maxLag));

    private static string EventsWarning(TimeGrid grid) =>
        $"The rows are events, so their typical values per {StepLength.Name(grid.StepSeconds)} were compared. "
        + "To relate the rows themselves, leave out -Time.";
}
