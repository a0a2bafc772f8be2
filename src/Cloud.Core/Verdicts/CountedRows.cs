namespace Cloud.Core.Verdicts;

/// <summary>
/// Turns an analysis with -Frequency into one of the repeated rows. Without -Frequency it changes nothing.
/// </summary>
internal sealed class CountedRows
{
    private readonly Repetition? _repetition;
    private readonly int _uncountedRows;

    /// <param name="options">With the columns as the user gave them.</param>
    /// <param name="columnCount">How many columns are analysed, beside the given ones.</param>
    /// <exception cref="CloudException">The frequencies cannot be used.</exception>
    public CountedRows(InferenceOptions options, int columnCount)
    {
        Options = options;
        if (options.Frequency is not { } frequency)
        {
            return;
        }

        _repetition = new Repetition(frequency, columnCount + (options.Given?.Count ?? 0));
        _uncountedRows = frequency.CountMissing();
        Warnings = Frequencies.Warnings(frequency);
        Options = options with
        {
            Given = options.Given?.Select(_repetition.Apply).ToArray(),
            Frequency = null,
            RepeatedBy = frequency.Name,
        };
    }

    /// <summary>For the repeated rows.</summary>
    public InferenceOptions Options { get; }

    public string[] Warnings { get; } = [];

    /// <inheritdoc cref="Repetition.Apply"/>
    public Column Repeat(Column column) => _repetition?.Apply(column) ?? column;

    /// <summary>Adds the rows without a frequency, as one row each, to those that a result left out.</summary>
    public InferenceResult Account(InferenceResult result) =>
        Warnings.Length == 0
            ? result
            : result.WithWarnings(Warnings) with
            {
                DroppedRowCount = result.DroppedRowCount + _uncountedRows,
            };
}
