namespace Cloud.Core;

/// <summary>Which changes of a column are for the worse.</summary>
public enum ChangeDirection
{
    /// <summary>Any change.</summary>
    Either,

    /// <summary>A rise, as of a latency.</summary>
    Higher,

    /// <summary>A fall, as of a throughput.</summary>
    Lower,
}
