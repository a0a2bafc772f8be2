using Cloud.Core.Models.Conditional;

namespace Cloud.Core.Models.Graphs;

/// <summary>
/// Finds the arrows of a shortest graph whose cause is only a proxy for the true parent: it fills that parent's gaps,
/// or is a sensor's reading of it.
/// </summary>
internal static class ProxyParents
{
    /// <summary>
    /// With fewer complete rows than this share, a real parent could fail to pay in them too. Chosen on the generated
    /// and the public tables.
    /// </summary>
    private const double LeastCompleteShare = 0.25;

    /// <summary>
    /// A column that shares this much of its variance with its cause is a reading of it. Chosen on the generated and
    /// the public tables.
    /// </summary>
    private const double ReadingShare = 0.95;

    /// <summary>
    /// Two lengths that are this close do not say which is right. Chosen on the generated and the public tables.
    /// </summary>
    private const double TieBits = 5;

    public static Edge[] Find(CodedTable table, OrderSearch search, ShortestGraph shortest, Scheduler scheduler)
    {
        OrderedGraph graph = shortest.Graph;
        IEnumerable<Edge> Of(int child) =>
            ForMissingValues(table, search[child], graph.Scores[child], [.. graph.Causes(child)])
                .Union(ForTheirCause(table, search, shortest, child))
                .Select(cause => new Edge(cause, child));

        return [.. scheduler.Map(graph.Count, child => Of(child).ToArray()).SelectMany(edges => edges)];
    }

    /// <summary>
    /// In a chain from A through B to C, A helps to code C wherever B is missing. Such a parent saves nothing in the
    /// rows that have all of the child's parents.
    /// </summary>
    public static int[] ForMissingValues(CodedTable table, ParentSearch search, LocalScore score, int[] causes)
    {
        ParentSet parents = score.Parents;
        int[] rows = table.Code(search.Child).Rows.Rows;
        LaggedColumn[] gappy = Array.FindAll(parents.Inputs, parent => table.Parent(parent.Column).MissingCount > 0);
        bool HasValue(LaggedColumn parent, int row) =>
            !double.IsNaN(table.Columns[parent.Column].Values[Math.Max(0, row - parent.Lag)]);
        int[] complete =
            gappy.Length == 0
                ? rows
                : Array.FindAll(rows, row => Array.TrueForAll(gappy, parent => HasValue(parent, row)));
        if (causes.Length == 0 || complete.Length == rows.Length || complete.Length < LeastCompleteShare * rows.Length)
        {
            return [];
        }

        var code = new ColumnCode(table, search.Child, new RowSet(complete));
        double bits = code.Fit(parents).Cost.Bits;
        double Saving(int cause) => code.Fit(parents.WithoutColumn(cause)).Cost.Bits - bits;

        // The link has paid for its name in all rows, so here it need only pay its share.
        double least = search.LinkBits * complete.Length / rows.Length;
        return Array.FindAll(causes, cause => Saving(cause) < least);
    }

    /// <summary>
    /// A setting and a sensor's reading of it code a third column equally well. The setting is then a cause whichever
    /// of the two acts, and the reading only perhaps, so the reading gives way.
    /// </summary>
    private static IEnumerable<int> ForTheirCause(
        CodedTable table,
        OrderSearch search,
        ShortestGraph shortest,
        int child
    )
    {
        OrderedGraph graph = shortest.Graph;
        LocalScore score = graph.Scores[child];
        bool DoesAsWell(int setting, int reading) =>
            table.SharedVariance(setting, reading) > ReadingShare
            && !score.Parents.HasColumn(setting)
            && !search.Rules.Forbids(new Edge(setting, child))
            && IsClear(shortest, new Edge(setting, reading))
            && search[child].Of(score.Parents.WithoutColumn(reading).With(new LaggedColumn(setting))).Bits
                < score.Bits + TieBits;

        return graph
            .PresentParents[child]
            .Where(reading => graph.PresentParents[reading].Any(setting => DoesAsWell(setting, reading)));
    }

    private static bool IsClear(ShortestGraph shortest, Edge edge) =>
        shortest.Links.FirstOrDefault(link => link.Forward == edge) is { } link
        && !(link[Linkage.Backward]?.Cost.Bits < shortest.Graph.Bits + TieBits);
}
