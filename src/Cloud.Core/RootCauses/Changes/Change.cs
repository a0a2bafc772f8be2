namespace Cloud.Core.RootCauses;

/// <summary>What happened to one column, taken on its own.</summary>
/// <param name="Facet">The side of it that changed.</param>
/// <param name="Signal">That side's numbers.</param>
/// <param name="Verdict">Whether it changed, and in which statistic.</param>
internal sealed record Change(Facet Facet, Signal Signal, SeriesVerdict Verdict)
{
    /// <summary>How far it went from the baseline, and when.</summary>
    public Departure Departure { get; } = new(Signal);

    public string Name => Facet.Series.Name;

    /// <summary>The reset of a counter needs no test.</summary>
    public bool HasChanged => Verdict.HasChanged || Facet.Kind == FacetKind.Reset;

    /// <inheritdoc cref="SeriesVerdict.HasMoved"/>
    public bool HasMoved => HasChanged || Verdict.HasMoved;
}
