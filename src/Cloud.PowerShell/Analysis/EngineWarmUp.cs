using Cloud.Core;

namespace Cloud.PowerShell.Analysis;

/// <summary>Analyses a small sample, so that the engine is compiled before the last row arrives.</summary>
internal static class EngineWarmUp
{
    private const int Rows = 6000;
    private const int Decimals = 3;

    public static void Run(InferenceMethod method)
    {
        var sample = Sample.Generate(Scenario.NonCyclicLinear, Rows, seed: 0);
        var options = new InferenceOptions { Method = method, ThrottleLimit = 1 };
        CausalInference.Infer(Parsed(sample.X), Parsed(sample.Y), options);
    }

    private static Column Parsed(Column column) =>
        Column.FromValues(column.Name, column.Values.Select(value => Math.Round(value, Decimals)));
}
