using Cloud.Core.Models.Conditional;
using Cloud.Core.Models.Graphs;
using Cloud.Core.Verdicts;

namespace Cloud.Core.Screens;

/// <summary>A pair that a screen reports on, by the places of its X and its Y in the coded table.</summary>
internal readonly record struct NodePair(int X, int Y)
{
    /// <summary>The edge that an arrow between the two stands for.</summary>
    public Edge EdgeOf(Relation arrow) => arrow == Relation.XCausesY ? new Edge(X, Y) : new Edge(Y, X);
}

/// <summary>The columns of a screen, arranged for coding, and the pairs among them that the user asked about.</summary>
internal sealed class ScreenedTable
{
    private readonly int[] _placeInInput;

    /// <param name="columns">In order of name, with any target last.</param>
    /// <param name="options">For the screen.</param>
    /// <param name="scheduler">How to run.</param>
    public ScreenedTable(Column[] columns, ScreenOptions options, Scheduler scheduler)
    {
        Options = options;
        Arranged = new ArrangedTable(columns, [], options.Inference, RowBudget.Screen, scheduler);
        Pairs = new TablePairs(Arranged);
        Variation = new ResidualVariation(Arranged);
        int[] nodes = [.. Enumerable.Range(0, columns.Length).Select(Arranged.NodeOf)];
        _placeInInput = Sorting.PlacesIn(nodes);
        Recorded = Array.ConvertAll(_placeInInput, place => columns[place]);
        Target = options.Target is null ? null : nodes[^1];
        IEnumerable<int> ys = Enumerable.Range(0, nodes.Length).Skip(Target is null ? 0 : nodes.Length - 1);
        Asked = [.. ys.SelectMany(y => Enumerable.Range(0, y).Select(x => new NodePair(nodes[x], nodes[y])))];
        Warnings = [.. Arranged.Warnings, .. nodes.SelectMany(node => Arranged.Whole[node].Warnings)];
    }

    public ScreenOptions Options { get; }

    public ArrangedTable Arranged { get; }

    public CodedTable Coded => Arranged.Table;

    public TablePairs Pairs { get; }

    public ResidualVariation Variation { get; }

    /// <summary>Each column as the user gave it.</summary>
    public Column[] Recorded { get; }

    public int? Target { get; }

    /// <summary>All pairs, or those of the target.</summary>
    public NodePair[] Asked { get; }

    public IReadOnlyList<string> Warnings { get; }

    public int Count => Coded.NodeCount;

    /// <summary>
    /// What a finding about a pair alone pays for being one among many. Wide tables would otherwise fill with chance
    /// findings.
    /// </summary>
    public double SearchBits => Math.Log2(Asked.Length);

    public string Name(int node) => Coded.Columns[node].Name;

    /// <summary>Two columns in the order that their result has them.</summary>
    public NodePair PairOf(int a, int b) => _placeInInput[a] < _placeInInput[b] ? new(a, b) : new(b, a);
}
