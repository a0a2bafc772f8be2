using Cloud.Core;

namespace Cloud.Experiments;

/// <summary>The examples that the confidence of links is fitted on. Their seeds are not those of the accuracy page.</summary>
internal static class TrainingSets
{
    private const int FirstSeed = 10_000;
    private const int TablesPerKind = 60;
    private const int SystemsPerKind = 150;

    public static Example[] Tables() =>
        [
            .. Generated("curves", TablesPerKind, (seed, size) =>
                RandomGraphs.NonLinear(seed, size.Columns, size.Rows)
            ),
            .. Generated("lines", TablesPerKind, (seed, size) =>
                RandomGraphs.LinearGaussian(seed, size.Columns, size.Rows)
            ),
            .. Generated("categories", TablesPerKind, (seed, size) =>
                RandomNetworks.Draw(seed, size.Columns, 4 * size.Rows)
            ),
        ];

    public static Example[] Series() =>
        [.. Generated("plain series", SystemsPerKind, (seed, _) => RandomSeries.Plain(seed))];

    private static IEnumerable<Example> Generated(
        string kind,
        int count,
        Func<int, (int Columns, int Rows), KnownGraph> draw
    ) => Trials.Run(count, i => Examples(kind, draw(FirstSeed + i, SizeOf(i)))).SelectMany(examples => examples);

    private static (int Columns, int Rows) SizeOf(int seed)
    {
        var random = new SeededRandom(seed, 6000);
        return (random.Integer(4, 10), (int)Math.Exp(random.Uniform(Math.Log(200), Math.Log(2500))));
    }

    /// <summary>The links of the screen, and one pair under -Given or -Time, which may have no link at all.</summary>
    private static Example[] Examples(string kind, KnownGraph graph)
    {
        try
        {
            return [.. Example.OfLinks(kind, graph, graph.Screen().Results.Concat(OnePair(graph)))];
        }
        catch (CloudException error) when (error.Error is CloudError.ConstantColumn or CloudError.TooFewColumns)
        {
            return [];
        }
    }

    /// <summary>The first two columns, with their other parents held fixed. Nothing if one leads to a parent of the other.</summary>
    private static InferenceResult[] OnePair(KnownGraph graph)
    {
        (Column x, Column y) = (graph.Columns[0], graph.Columns[1]);
        Column[] given = Array.FindAll(graph.Columns[2..], z =>
            graph.HasArrow(z.Name, x.Name) || graph.HasArrow(z.Name, y.Name)
        );
        var options = new InferenceOptions
        {
            Given = given,
            Time = graph.Time,
            ThrottleLimit = 1,
        };
        bool isMediated = given.Any(z => graph.Leads(x.Name, z.Name) || graph.Leads(y.Name, z.Name));
        return options.Conditions && !isMediated ? [CausalInference.Infer(x, y, options)] : [];
    }
}
