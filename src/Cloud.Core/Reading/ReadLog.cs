namespace Cloud.Core.Reading;

/// <summary>What was detected while reading, and what the user should doubt.</summary>
internal sealed class ReadLog
{
    private MarkHint? _marks;

    public List<string> Notes { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>The lines that became no row, of all files.</summary>
    public List<SkippedLines> Skipped { get; } = [];

    /// <summary>What all the files agree on.</summary>
    public MarkHint Marks => _marks ?? MarkHint.None;

    public void Hint(MarkHint marks) => _marks = _marks is null || _marks == marks ? marks : MarkHint.None;

    public void Note(FormattableString text) => Notes.Add(Wording.Line(text));

    public void Warn(FormattableString text) => Warnings.Add(Wording.Line(text));
}
