namespace Cloud.Core.Reading;

/// <summary>What was detected while reading, and what the user should doubt.</summary>
internal sealed class ReadLog
{
    public List<string> Notes { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>The delimiter of the last text file, a hint at its decimal mark.</summary>
    public char? Delimiter { get; set; }

    public void Note(FormattableString text) => Notes.Add(Wording.Line(text));

    public void Warn(FormattableString text) => Warnings.Add(Wording.Line(text));
}
