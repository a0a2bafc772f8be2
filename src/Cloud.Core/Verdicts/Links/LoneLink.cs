using Cloud.Core.Models.Conditional;
using Cloud.Core.Models.Graphs;

namespace Cloud.Core.Verdicts;

/// <summary>The link between two columns of a table, with no other parents than those that each always has.</summary>
internal static class LoneLink
{
    /// <summary>Two columns have so few graphs that all can be tried.</summary>
    public static LinkHypotheses Of(CodedTable table, int x, int y, Scheduler scheduler)
    {
        ParentSearch[] columns = scheduler.Quiet.Map(2, node => new ParentSearch(
            table.Code(node),
            table.FixedParents(node),
            [1 - node],
            scheduler.Cancellation
        ));
        var search = new OrderSearch(columns, ArrowRules.None);
        var link = new LinkLengths(new Edge(x, y)) { IsReversible = table.Clock is null };
        foreach (Edge edge in (Edge[])[link.Forward, link.Forward.Reversed])
        {
            OrderedGraph free = search.Start([edge.Cause, edge.Effect], scheduler.Quiet);
            OrderSearch forwardOnly = search.Banning(edge.Reversed);
            OrderedGraph oneWay = forwardOnly.Reorder(free, free.Order)!;
            OrderedGraph apart = forwardOnly.Banning(edge).Reorder(oneWay, free.Order)!;
            LocalScore forced = columns[edge.Effect].With(apart.Scores[edge.Effect], edge.Cause, leastLag: 0);
            Array.ForEach([free, oneWay, apart, apart.With(edge.Effect, forced)], link.Offer);
        }

        return new LinkHypotheses(table, search, link, scheduler.Cancellation);
    }
}
