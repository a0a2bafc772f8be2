using Cloud.Core.Reading;

namespace Cloud.Core.Comparisons;

/// <summary>The value of a Boolean, or of a column of 0 and 1, whose share is compared: its failure, or else the rarer.</summary>
/// <param name="Value">0 or 1.</param>
/// <param name="IsFailure">The column's name says that this value is one.</param>
internal sealed record CountedFlag(double Value, bool IsFailure)
{
    public ChangeDirection? Harm => IsFailure ? ChangeDirection.Higher : null;

    /// <param name="column">Its name may say which value fails.</param>
    /// <param name="trueShare">Of the rows that say what is usual.</param>
    public static CountedFlag Of(Column column, double trueShare)
    {
        if (ColumnWords.SpeaksOfFailure(column.Name))
        {
            return new CountedFlag(1, IsFailure: true);
        }

        bool isCheck = column is { Sample: SampleKind.Rate, Name: K6Names.Checks };
        bool falseFails = isCheck || ColumnWords.SpeaksOfSuccess(column.Name);
        return new CountedFlag(falseFails || trueShare > 0.5 ? 0 : 1, falseFails);
    }
}
