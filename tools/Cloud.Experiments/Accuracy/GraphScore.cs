using Cloud.Core;
using Cloud.Core.Models.Graphs;

namespace Cloud.Experiments;

/// <summary>How the direct links of some screens compare with the true graphs.</summary>
internal sealed class GraphScore
{
    public GraphScore(IEnumerable<(KnownGraph Graph, Screen Screen)> runs)
    {
        foreach ((KnownGraph graph, Screen screen) in runs)
        {
            InferenceResult[] direct = [.. screen.Results.Where(result => result.Via.Count == 0)];
            InferenceResult[] arrows = Array.FindAll(direct, result => result.Verdict.IsArrow());
            (string Cause, string Effect)[] open = OpenArrows(graph);
            TrueArrows += graph.Arrows.Length;
            Links += direct.Length;
            TrueLinks += direct.Count(result => graph.HasLink(result.X, result.Y));
            Stated += arrows.Length;
            Right += arrows.Count(result => graph.HasArrow(result.Cause, result.Effect));
            Reversed += arrows.Count(result =>
                graph.HasArrow(result.Effect, result.Cause) && !graph.HasArrow(result.Cause, result.Effect)
            );
            SummedConfidence += arrows.Sum(result => result.Confidence!.Value);
            Open += open.Length;
            OpenStated += arrows.Count(result =>
                open.Contains((result.X, result.Y)) || open.Contains((result.Y, result.X))
            );
        }
    }

    public int TrueArrows { get; }

    public int Links { get; }

    public int TrueLinks { get; }

    /// <summary>Direct links whose verdict is an arrow.</summary>
    public int Stated { get; }

    public int Right { get; }

    public int Reversed { get; }

    public double SummedConfidence { get; }

    /// <summary>True arrows that an equivalent graph reverses.</summary>
    public int Open { get; }

    public int OpenStated { get; }

    /// <summary>Screens some generated tables, one to a core.</summary>
    public static GraphScore Of(int count, Func<int, KnownGraph> draw) =>
        new(Trials.Run(count, seed => Screened(draw(seed))));

    public static GraphScore Of(params KnownGraph[] graphs) =>
        new(graphs.Select(graph => (graph, graph.Screen(threads: null))));

    private static (KnownGraph, Screen) Screened(KnownGraph graph) => (graph, graph.Screen());

    private static (string Cause, string Effect)[] OpenArrows(KnownGraph graph)
    {
        string[] names = [.. graph.Columns.Select(column => column.Name)];
        Edge EdgeOf((string Cause, string Effect) arrow) =>
            new(Array.IndexOf(names, arrow.Cause), Array.IndexOf(names, arrow.Effect));
        Edge[] edges = Array.FindAll(Array.ConvertAll(graph.Arrows, EdgeOf), edge =>
            edge is { Cause: >= 0, Effect: >= 0 }
        );
        int[] all = [.. Enumerable.Range(0, names.Length)];
        int[][] parents = Array.ConvertAll(all, child =>
            edges.Where(edge => edge.Effect == child).Select(edge => edge.Cause).ToArray()
        );
        var equivalents = new EquivalenceClass(Reordering.Sorted(all, parents), parents);
        return [.. edges.Where(equivalents.IsReversible).Select(edge => (names[edge.Cause], names[edge.Effect]))];
    }
}
