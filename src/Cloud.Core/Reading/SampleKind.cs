namespace Cloud.Core.Reading;

/// <summary>
/// What a column holds in a log of samples, such as k6 writes. Each row has only some of the columns, so an empty cell
/// is no lost reading.
/// </summary>
internal enum SampleKind
{
    /// <summary>The column is of no such log.</summary>
    None,

    /// <summary>It describes the samples of its row.</summary>
    Tag,

    /// <summary>Amounts that add up. No sample means 0.</summary>
    Counter,

    /// <summary>1 or 0, of which the share counts.</summary>
    Rate,

    /// <summary>A level, which holds until the next sample.</summary>
    Gauge,

    /// <summary>A measure of each event, such as its duration.</summary>
    Trend,

    /// <summary>A metric whose type the file does not give.</summary>
    Unstated,
}
