namespace Cloud.Core.Metrics;

/// <summary>When the rows of a table were recorded.</summary>
/// <param name="Positions">The time of each row, in steps.</param>
/// <param name="StepsPerDay">Null if the unit of time is unknown.</param>
/// <param name="MaxLag">The most steps by which a cause may lead.</param>
internal sealed record Clock(double[] Positions, double? StepsPerDay, int MaxLag)
{
    /// <summary>The first row of each subject of a panel; none for a single series.</summary>
    public int[] SubjectStarts { get; init; } = [];

    /// <summary>Each step has a fixed effect, which leaves no trend or cycle.</summary>
    public bool HoldsSteps { get; init; }

    public bool IsPanel => SubjectStarts.Length > 0;

    /// <summary>The rows of each subject, or all rows of a single series.</summary>
    public IEnumerable<Range> Stretches =>
        IsPanel
            ? SubjectStarts.Zip([.. SubjectStarts[1..], Positions.Length], (start, end) => start..end)
            : [Range.All];
}
