using Cloud.Benchmarks.Measuring;

namespace Cloud.Benchmarks.Parts;

/// <summary>What Invoke-CloudExperiment adds to each trial, beside a loop that only calls the block.</summary>
internal static class ExperimentBenchmarks
{
    private const int Rounds = 1000;
    private const int Trials = 2 * Rounds;

    /// <summary>The differences alternate in sign, so that every round is run.</summary>
    private const string Setup = "$block = { param($x) @{ y = $x * ([math]::Floor($script:n++ / 2) % 2 * 2 - 1) } }";

    public static IEnumerable<Figure> Measure(Bench bench)
    {
        string log = Path.Combine(bench.Folder, "trials.csv");
        Directory.CreateDirectory(bench.Folder);
        string experiment = $"Invoke-CloudExperiment @{{ x = 0, 1 }} $block -Y y -MaxRounds {Rounds} -WarmUp 0 3>$null";
        Cost[] costs = bench.Shell.Compare(
            new Command($"foreach ($i in 1..{Trials}) {{ . $block -x ($i % 2) }}") { Setup = Setup },
            new Command(experiment) { Setup = Setup },
            new Command($"{experiment} -LogPath {Command.Quoted(log)}") { Setup = Setup }
        );
        File.Delete(log);

        Figure Added(string name, Cost cost) =>
            new(
                name,
                1000 * (cost.FirstCall - costs[0].FirstCall) / Trials,
                Target.AtMost(1, " ms"),
                $"{cost.FirstCall:0.00} s against {costs[0].FirstCall:0.00} s for {Trials:N0} trials"
            );
        yield return Added("Added to a trial", costs[1]);
        yield return Added("Added to a trial, with -LogPath", costs[2]);
    }
}
