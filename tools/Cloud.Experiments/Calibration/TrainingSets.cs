using Cloud.Core;
using Cloud.Core.Pairs;

namespace Cloud.Experiments;

/// <summary>
/// The examples that the confidence of links is fitted on. Their seeds are not those of the accuracy page.
/// </summary>
internal static class TrainingSets
{
    private const int FirstSeed = 10_000;
    private const int TablesPerKind = 40;
    private const int SystemsPerKind = 80;
    private const int PairsPerKind = 150;

    /// <summary>
    /// A pair in which just one column has fewer values than this is preferred, as those are otherwise rare.
    /// </summary>
    private const int FewLevels = 10;

    /// <summary>Real links are few and matter most, so each counts as this many generated ones.</summary>
    private const double RealWeight = 20;

    /// <summary>A lone pair has no colliders to go by, so it counts for less than a link of a real table.</summary>
    private const double PairAsTableWeight = 5;

    /// <summary>Real series have far fewer known links than real tables, so each counts this much more again.</summary>
    private const double RealSeriesFactor = 2;

    /// <summary>An arrow for a hidden cause is the worst mistake, so such a pair counts as this many.</summary>
    private const double HiddenWeight = 5;

    /// <summary>Only this kind has arrows between categories that colliders prove. Real tables have few.</summary>
    private const double CategoriesWeight = 4;

    /// <summary>
    /// Only this kind has directions that rest on colliders alone, and it stands against eight rough kinds.
    /// </summary>
    private const double LinesWeight = 6;

    public static Example[] Tables(PublicData data) =>
        [
            .. Generated("curves", TablesPerKind, (seed, size) =>
                RandomGraphs.NonLinear(seed, size.Columns, size.Rows)
            ),
            .. Generated("lines", TablesPerKind, (seed, size) =>
                    RandomGraphs.LinearGaussian(seed, size.Columns, size.Rows)
                )
                .Select(example => example with { Weight = LinesWeight }),
            .. Generated("categories", TablesPerKind, (seed, size) =>
                    RandomNetworks.Draw(seed, size.Columns, 4 * size.Rows)
                )
                .Select(example => example with { Weight = CategoriesWeight }),
            .. Generated("hidden cause", TablesPerKind, (seed, size) =>
                HiddenCauses.Effects(seed, 3 + (seed % 3), size.Rows)
            ),
            .. Enum.GetValues<Roughness>()
                .SelectMany(kind =>
                    Generated($"{kind}", TablesPerKind, (seed, size) =>
                        RoughTables.Draw(seed, kind, size.Columns, size.Rows)
                    )
                ),
            .. RealPairsAsTables(data),
            .. data.Tiered().SelectMany(table => Real(table.Graph, table.Between(table.Graph.Screen(threads: null)))),
        ];

    public static Example[] Series(PublicData data) =>
        [
            .. Generated("plain series", 3 * SystemsPerKind, (seed, _) => RandomSeries.Plain(seed)),
            .. Generated("hidden driver", SystemsPerKind, (seed, _) => RandomSeries.HiddenDriver(seed)),
            .. Generated("unequal smoothing", SystemsPerKind, (seed, _) => RandomSeries.Smoothed(seed)),
            .. Generated("averaging windows", SystemsPerKind, (seed, _) => RandomSeries.Windowed(seed)),
            .. Generated("shared load", 2 * SystemsPerKind, (seed, _) => RandomSeries.SharedLoad(seed)),
            .. Generated("feedback", SystemsPerKind, (seed, _) => RandomSeries.Feedback(seed)),
            .. Generated("offset collectors", 2 * SystemsPerKind, (seed, _) => RandomSeries.Offset(seed)),
            .. Generated("plants", 2 * SystemsPerKind, (seed, _) => RandomSeries.Plant(seed)),
            .. data.Monitoring().Append(data.QuietShop()).SelectMany(system => RealSeries(system, "Server metrics")),
            .. data.Series().SelectMany(system => RealSeries(system, "Rigs, plants and weather")),
        ];

    /// <summary>
    /// The links of a system's screen, and each known pair on its own. Where nothing is known of a link, it is left
    /// out.
    /// </summary>
    private static IEnumerable<Example> RealSeries(KnownGraph system, string set)
    {
        IEnumerable<InferenceResult> links = system.Screen(threads: null).Results;
        IEnumerable<InferenceResult> judged = links.Where(link => system.IsDistorted || system.HasLink(link.X, link.Y));
        InferenceResult[] lone = system.Columns.Length > 2 ? system.KnownPairs() : [];

        // Tiers allow a link and do not promise one, so a pair that shows nothing is no mistake.
        IEnumerable<Example> loneExamples = Example.OfLinks(
            system.Name,
            system,
            lone.Where(pair => pair.BestModel != Relation.Independent)
        );
        return Real(system, judged)
            .Select(example => example with { Set = $"{set}: links of a screen" })
            .Concat(
                loneExamples.Select(example =>
                    example with
                    {
                        Set = $"{set}: known pairs on their own",
                        Weight = PairAsTableWeight,
                    }
                )
            )
            .Select(example => example with { Weight = RealSeriesFactor * example.Weight });
    }

    /// <summary>
    /// Pairs that are a cause and its effect within a rough table, and pairs of effects of a hidden cause.
    /// </summary>
    public static Trial[] RoughPairs()
    {
        KnownPair? Arrow(Roughness kind, int seed)
        {
            KnownGraph graph = RoughTables.Draw(FirstSeed + seed, kind, 4, SizeOf(seed).Rows);
            Column[] varying = Array.FindAll(graph.Columns, column => column.Values.Distinct().Skip(1).Any());
            IEnumerable<KnownPair> pairs = varying.SelectMany(
                (x, i) => varying[..i].Select(y => new KnownPair($"{kind}", x, y, graph.TruthOf(x.Name, y.Name)))
            );
            return pairs
                .Where(pair => pair.Truth.IsArrow())
                .MaxBy(pair =>
                    pair.X.Values.Distinct().Count() < FewLevels != pair.Y.Values.Distinct().Count() < FewLevels
                );
        }

        KnownPair Hidden(int seed) =>
            HiddenCauses.Pair(FirstSeed + seed, SizeOf(seed).Rows) with
            {
                Weight = HiddenWeight,
            };

        // A line with Gaussian noise is the same under every dependent model.
        KnownPair Gaussian(int seed)
        {
            var shapes = new RandomShapes(new SeededRandom(FirstSeed + seed), SizeOf(seed).Rows);
            double[] x = shapes.Gaussian();
            double[] y = RandomShapes.Sum(shapes.Gaussian(), x, shapes.Random.Uniform(0.3, 3));
            Relation[] truths = [Relation.XCausesY, Relation.YCausesX, Relation.Confounded];
            return new KnownPair(
                "linear Gaussian",
                Column.FromNumbers("x", x),
                Column.FromNumbers("y", y),
                truths[seed % truths.Length]
            );
        }

        IEnumerable<int> seeds = Enumerable.Range(0, PairsPerKind);
        IEnumerable<KnownPair?> arrows = Enum.GetValues<Roughness>()
            .SelectMany(kind => seeds.Select(seed => Arrow(kind, seed)));
        return Trial.Of([
            .. arrows.OfType<KnownPair>(),
            .. Enumerable.Range(0, 3 * PairsPerKind).Select(Hidden),
            .. seeds.Select(Gaussian),
        ]);
    }

    /// <summary>Independent pairs with real columns' heaps and outliers: each pair with one column shuffled.</summary>
    public static IEnumerable<KnownPair> Shuffled(KnownPair[] pairs)
    {
        const int Shuffles = 4;
        KnownPair Shuffle(int pair, int seed)
        {
            int[] rows = [.. Enumerable.Range(0, pairs[pair].Y.Count)];
            new SeededRandom(seed, pair).Shuffle<int>(rows);
            return pairs[pair] with { Y = pairs[pair].Y.Take(rows), Truth = Relation.Independent };
        }

        return from seed in Enumerable.Range(0, Shuffles)
            from pair in Enumerable.Range(0, pairs.Length)
            select Shuffle(pair, seed);
    }

    /// <summary>
    /// Tiers never say that a link has a hidden cause. The pairs from studies do, so each is also coded as a table of two.
    /// Those from work are left out: most of their errors are misfit, which a table's features cannot see.
    /// </summary>
    private static Example[] RealPairsAsTables(PublicData data)
    {
        KnownPair[] pairs = Array.FindAll(data.RealPairs(), pair => pair.Batch != PublicData.WorkBatch);
        return Trials.Run(pairs.Length, i =>
        {
            var scheduler = new Scheduler(1, null, default);
            InferenceResult result = new ConditionedPair(pairs[i].X, pairs[i].Y, new(), scheduler).Infer(scheduler);
            return Example.Of(
                pairs[i].Name.Replace('/', '-'),
                pairs[i].Truth,
                result.Evidence!,
                result,
                PairAsTableWeight
            ) with
            {
                Set = "real pairs, as tables",
            };
        });
    }

    private static IEnumerable<Example> Real(KnownGraph graph, IEnumerable<InferenceResult> results) =>
        Example
            .OfLinks(graph.Name, graph, results)
            .Select(example => example with { Weight = RealWeight * example.Weight, IsReal = true });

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

    /// <summary>
    /// The first two columns, with their other parents held fixed. Nothing if one leads to a parent of the other.
    /// </summary>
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
        bool isMediated = given.Any(z => graph.Reaches(x.Name, z.Name) || graph.Reaches(y.Name, z.Name));
        return options.Conditions && !isMediated ? [CausalInference.Infer(x, y, options)] : [];
    }
}
