namespace Cloud.Core.Reading;

/// <summary>Why a line became no row.</summary>
/// <param name="Text">Follows "Skipped 3 lines".</param>
/// <param name="Warns">Such a line looks like data, so a note is not enough.</param>
internal sealed record SkipCause(string Text, bool Warns = false)
{
    public static SkipCause Blank { get; } = new("of empty space");

    public static SkipCause Header { get; } = new("of headers");

    public static SkipCause Title { get; } = new("of titles");

    public static SkipCause Comment { get; } = new("of comments");

    public static SkipCause Event { get; } = new("about restarts and other events");

    public static SkipCause Stamp { get; } = new("with only a time");

    public static SkipCause Trailer { get; } = new("of closing text");

    public static SkipCause ToolSummary { get; } = new("of the tool's own summaries");

    public static SkipCause RestOfCommand { get; } = new("that continue a process's command line");

    public static SkipCause Output { get; } = new("of other output");

    public static SkipCause Failure { get; } = new("about a failure or a panic", Warns: true);

    public static SkipCause TextAmongJson { get; } = new("of text among the JSON", Warns: true);

    public static SkipCause AboveHeader { get; } = new("of data above the header (see -HeaderRow)", Warns: true);

    public static SkipCause CommentedData { get; } = new("of data behind a #", Warns: true);

    public static SkipCause Total { get; } = new("with a closing summary, not an observation", Warns: true);

    public static SkipCause Unfinished { get; } = new("left unfinished, as in a log being written", Warns: true);

    /// <summary>Reading such a line would put its values under the wrong names.</summary>
    public static SkipCause Misfit { get; } = new("without the header's columns", Warns: true);

    public static SkipCause Damaged { get; } = new("with damaged data", Warns: true);
}
