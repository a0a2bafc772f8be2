using Cloud.Benchmarks.Measuring;
using Cloud.Benchmarks.Parts;

namespace Cloud.Benchmarks;

/// <summary>Figures that are measured together, each with a target.</summary>
internal sealed record Part(string Name, Func<Bench, IEnumerable<Figure>> Measure)
{
    public static IReadOnlyList<Part> All { get; } =
    [
        new("Release", ReleaseBenchmarks.Measure),
        new("Related", TableBenchmarks.RelatedColumns),
        new("Shapes", ShapeBenchmarks.Generated),
        new("Shapes", ShapeBenchmarks.Public),
        new("Engine", EngineBenchmarks.Measure),
        new("Reading", ReadingBenchmarks.Measure),
        new("Million", LongFileBenchmarks.Million),
        new("TenMillion", LongFileBenchmarks.TenMillion),
        new("Memory", MemoryBenchmarks.Measure),
        new("Screens", _ => ScreenBenchmarks.Measure()),
        new("Sizes", ReleaseBenchmarks.ScreensWithSizes),
        new("EffectPeer", EffectBenchmarks.AgainstPeer),
        new("Effect", EffectBenchmarks.LongFiles),
        new("Comparison", ComparisonBenchmarks.Measure),
        new("History", HistoryBenchmarks.Measure),
        new("Experiment", ExperimentBenchmarks.Measure),
        new("RootCause", RootCauseBenchmarks.Measure),
    ];
}
