namespace Cloud.Core.Reading;

/// <summary>A series that a file holds, before it has the name of a column.</summary>
/// <param name="Identity">With all its labels.</param>
/// <param name="File">The name of the file.</param>
internal sealed record ListedSeries(SeriesName Identity, string File)
{
    /// <summary>Labels that enter a name, in this order, only where the others leave two series alike.</summary>
    public string[] SpareLabels { get; init; } = [];

    /// <summary>Labels that are columns if all series have them. Null for a format that has no such columns.</summary>
    public string[]? Tags { get; init; }

    /// <summary>The metric, or the file that stands for it. Labels tell apart the series of one family.</summary>
    public string Family => SeriesName.ByFile(Identity.Metric, File);
}
