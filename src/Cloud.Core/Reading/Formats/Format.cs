namespace Cloud.Core.Reading;

/// <summary>A kind of text file.</summary>
/// <param name="Name">Follows "read as".</param>
/// <param name="Recognises">Judges by <see cref="TextFile.Start"/>.</param>
/// <param name="Read">Gives each line of a file to a section or to the account.</param>
internal sealed record Format(string Name, Func<string, bool> Recognises, Action<TextFile, Destination> Read)
{
    /// <summary>The -Delimiter that a user might give for it. Any other asks for a plain table.</summary>
    public char? Delimiter { get; init; }

    /// <summary>It fills one <see cref="SectionList.Table"/>, and stops there if only headers are wanted.</summary>
    public bool IsOneTable { get; init; }

    /// <summary>Finds the labelled series of a file, without their samples. Null for a format that has none.</summary>
    public Func<TextFile, SectionList, IEnumerable<ListedSeries>>? ListSeries { get; init; }

    /// <summary>It is tried only with <see cref="ReadOptions.ForComparison"/>.</summary>
    public bool IsForComparison { get; init; }

    /// <summary>Null if the format gives its own hint, file by file.</summary>
    public MarkHint? Marks { get; init; } = MarkHint.DotIsDecimal;

    /// <summary>What to do if many lines do not fit.</summary>
    public string Advice { get; init; } = "Save the tool's output again, with nothing else in the file.";
}
