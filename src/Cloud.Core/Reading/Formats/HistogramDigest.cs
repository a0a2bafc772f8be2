namespace Cloud.Core.Reading;

/// <summary>What a series that was worked out from a histogram says of the observations in each step.</summary>
internal enum HistogramDigest
{
    /// <summary>The series is as the server sent it.</summary>
    None,

    Mean,

    /// <summary>The percentage above a bucket's bound.</summary>
    ShareAbove,
}
