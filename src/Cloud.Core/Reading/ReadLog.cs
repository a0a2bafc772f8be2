namespace Cloud.Core.Reading;

/// <summary>What was detected while reading, and what the user should doubt.</summary>
internal sealed class ReadLog
{
    private MarkHint? _marks;

    public List<string> Notes { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>The lines that became no row, of all files.</summary>
    public List<SkippedLines> Skipped { get; } = [];

    /// <summary>The whole identity of each series whose name leaves out labels that all of its kind share.</summary>
    public Dictionary<string, SeriesName> Series { get; } = [];

    public ServerRemarks Server { get; } = new();

    /// <summary>What each column holds, if the table is a log of samples.</summary>
    public Dictionary<string, SampleKind> Samples { get; } = [];

    /// <summary>The format has its times in UTC, though they do not say so.</summary>
    public bool TimesAreUtc { get; set; }

    /// <summary>The clock changes that were undone in the time column.</summary>
    public ClockShift[] ClockShifts { get; set; } = [];

    /// <summary>What all the files agree on.</summary>
    public MarkHint Marks => _marks ?? MarkHint.None;

    public SeriesName SeriesOf(string column) => Series.GetValueOrDefault(column) ?? SeriesName.Parse(column);

    /// <summary>Once all replies are read.</summary>
    public void WarnOfServer() => Warnings.AddRange(Server.Warning is { } warning ? [warning] : []);

    public void Hint(MarkHint marks) => _marks = _marks is null || _marks == marks ? marks : MarkHint.None;

    public void Note(FormattableString text) => Notes.Add(Wording.Line(text));

    public void Warn(FormattableString text) => Warnings.Add(Wording.Line(text));
}
