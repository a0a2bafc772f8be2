using Cloud.Core.Reporting.Graphs;

namespace Cloud.Core.Reporting.Measurements;

/// <summary>Effects as arrows from X to the measured column, each labelled with its size.</summary>
internal static class EffectGraph
{
    public static Graph Of(IReadOnlyList<Measurement> results)
    {
        if (!results.All(result => result is ContrastResult))
        {
            throw new CloudException(
                CloudError.InvalidOption,
                $"Only effects and experiments make a graph, since other measurements name no cause. Export .html or .svg."
            );
        }

        Dictionary<(string? Group, string Name), int> places = [];
        List<Node> nodes = [];
        int Place(string? group, string name)
        {
            if (places.TryAdd((group, name), nodes.Count))
            {
                nodes.Add(new Node(ResultGraph.Label(group, name), NodeKind.Column));
            }

            return places[(group, name)];
        }

        Edge Arrow(ContrastResult effect) =>
            new(Place(effect.Group, effect.X), Place(effect.Group, effect.Column), EdgeKind.Arrow, Size(effect));

        Edge[] arrows = [.. results.Cast<ContrastResult>().Select(Arrow)];
        return new Graph([.. nodes], arrows);
    }

    private static string Size(ContrastResult effect)
    {
        string change = effect.Change is null ? "missing" : effect.AbsoluteChange();
        return Wording.Line($"{effect.Contrast()}: {effect.StatisticName()} {change}");
    }
}
