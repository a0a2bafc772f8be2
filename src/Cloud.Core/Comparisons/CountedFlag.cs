namespace Cloud.Core.Comparisons;

/// <summary>The value of a Boolean, or of a column of 0 and 1, whose share is compared: its failure, or else the rarer.</summary>
/// <param name="Value">0 or 1.</param>
/// <param name="IsFailure">The column's name says that this value is one.</param>
internal sealed record CountedFlag(double Value, bool IsFailure)
{
    public ChangeDirection? Harm => IsFailure ? ChangeDirection.Higher : null;

    /// <param name="column">Its name.</param>
    /// <param name="trueShare">Of the rows that say what is usual.</param>
    public static CountedFlag Of(string column, double trueShare)
    {
        if (ColumnWords.SpeaksOfFailure(column))
        {
            return new CountedFlag(1, IsFailure: true);
        }

        bool falseFails = ColumnWords.SpeaksOfSuccess(column);
        return new CountedFlag(falseFails || trueShare > 0.5 ? 0 : 1, falseFails);
    }
}
