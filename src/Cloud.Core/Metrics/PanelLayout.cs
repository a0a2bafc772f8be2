namespace Cloud.Core.Metrics;

/// <summary>
/// The series of a panel's subjects, one after another. Each begins with empty slots, so that no lag reaches from it
/// into the one before.
/// </summary>
internal sealed class PanelLayout
{
    /// <summary>By default, lags take at most one in so many of a typical subject's steps. Set by hand.</summary>
    private const int StepsPerLag = 4;

    // With at least so many subjects of at most so many steps, each step gets a fixed effect. Fewer subjects would
    // lose too much to it, and longer series show their trend and cycles. Both were set by hand.
    private const int LeastSubjectsPerStep = 8;
    private const int MostStepsWithEffects = 50;

    private readonly TimeGrid _grid;
    private readonly GapLayout _timeline;
    private readonly int[][] _subjects;
    private readonly Range[] _stretches;
    private readonly int _leadIn;

    /// <param name="grid">The steps that all subjects share.</param>
    /// <param name="timeline">Their slots.</param>
    /// <param name="subjects">The rows of each subject, the earliest first.</param>
    /// <param name="leadIn">The empty slots before each subject: as many as the longest lag.</param>
    public PanelLayout(TimeGrid grid, GapLayout timeline, int[][] subjects, int leadIn)
    {
        int[] slotOfStep = timeline.SlotsOf(grid.Count);
        int[] SlotsOf(int[] rows) => Array.FindAll(slotOfStep.At(grid.StepOfRow.At(rows)), slot => slot >= 0);

        _grid = grid;
        _timeline = timeline;
        _leadIn = leadIn;
        _subjects = Array.FindAll(subjects, rows => SlotsOf(rows).Length > 0);
        _stretches = [.. _subjects.Select(SlotsOf).Select(slots => slots[0]..(slots[^1] + 1))];
        Layout = timeline.Stacked(_stretches, leadIn);
        Starts = new int[_subjects.Length];
        for (int subject = 1; subject < Starts.Length; subject++)
        {
            Starts[subject] =
                Starts[subject - 1] + leadIn + _stretches[subject - 1].GetOffsetAndLength(int.MaxValue).Length;
        }
    }

    public GapLayout Layout { get; }

    /// <summary>The first slot of each subject, which is that of its lead-in.</summary>
    public int[] Starts { get; }

    /// <summary>The longest lag that leaves most steps of a typical subject with all their history.</summary>
    public static int AffordableLag(int[][] subjects) => Math.Max(1, TypicalLength(subjects) / StepsPerLag);

    /// <summary>A recorded column as it is analysed. It is a counter for all subjects or for none.</summary>
    public Column Spread(Column recorded)
    {
        Series[] series = Array.ConvertAll(_subjects, rows => new Series(_grid, recorded, rows));
        bool isCounter = 2 * series.Count(one => one.IsCounter()) > series.Length;
        Column Analysed(int subject) => isCounter ? series[subject].Rates(_grid.Step) : series[subject].Typical();
        double[] slots = Stack(subject => _timeline.Spread(Analysed(subject)).Values[_stretches[subject]]);
        return Analysed(0) with { Values = slots };
    }

    /// <summary>The subject of each slot and, if what the subjects share at a time can be held fixed, its step.</summary>
    /// <param name="name">Of the subjects' column.</param>
    /// <param name="related">The columns to relate, already spread.</param>
    public Column[] Groupings(string name, Column[] related)
    {
        int[] timeline = [.. Enumerable.Range(0, _timeline.Positions.Length)];
        double[] subjects = Stack(subject => Array.ConvertAll(timeline[_stretches[subject]], _ => (double)subject));
        double[] steps = Stack(subject => Array.ConvertAll(timeline[_stretches[subject]], slot => (double)slot));
        Column ofSubjects = Categories(name, subjects, _subjects.Length);
        Column ofSteps = Categories(_grid.Times.Name, steps, timeline.Length);

        bool isWide = _subjects.Sum(rows => rows.Length) >= LeastSubjectsPerStep * _grid.Count;
        bool isShort = TypicalLength(_subjects) <= MostStepsWithEffects;

        // The steps' effects would leave nothing of a column that is the same for all subjects, such as a tax rate.
        bool holdsSteps =
            isWide && isShort && Array.TrueForAll(related, column => RowGroups.VariesWithin(column, ofSteps));
        return holdsSteps ? [ofSubjects, ofSteps] : [ofSubjects];
    }

    /// <summary>The slots that have so many steps of their own subject before them.</summary>
    public IEnumerable<int> SlotsWithHistory(int steps) =>
        Starts
            .Zip([.. Starts[1..], Layout.Positions.Length], (start, end) => (First: start + _leadIn + steps, End: end))
            .SelectMany(slots => Enumerable.Range(slots.First, Math.Max(0, slots.End - slots.First)));

    private static int TypicalLength(int[][] subjects) =>
        (int)Quantile.Median(Array.ConvertAll(subjects, rows => (double)rows.Length));

    private static Column Categories(string name, double[] levels, int count) =>
        new(name, levels)
        {
            Kind = ValueKind.Text,
            Labels =
            [
                .. Enumerable.Range(0, count).Select(level => level.ToString("D10", CultureInfo.InvariantCulture)),
            ],
        };

    private double[] Stack(Func<int, double[]> valuesOf)
    {
        double[] slots = Vectors.Filled(Layout.Positions.Length, double.NaN);
        for (int subject = 0; subject < Starts.Length; subject++)
        {
            valuesOf(subject).CopyTo(slots, Starts[subject] + _leadIn);
        }

        return slots;
    }
}
