namespace Cloud.Core.Models.Graphs;

/// <summary>An arrow between two columns of a table, at any lags.</summary>
internal readonly record struct Edge(int Cause, int Effect)
{
    public Edge Reversed => new(Effect, Cause);
}
