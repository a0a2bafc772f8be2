namespace Cloud.Core;

/// <summary>The kinds of report.</summary>
public enum ReportFormat
{
    /// <summary>A self-contained page.</summary>
    Html = 1,

    /// <summary>The chart of one pair, or the graph of several.</summary>
    Svg,

    /// <summary>The graph, for Graphviz.</summary>
    Dot,

    /// <summary>The graph, for Mermaid.</summary>
    Mermaid,
}
