using Cloud.Core;

namespace Cloud.Experiments;

/// <summary>The exact codelengths of seeded samples, for comparing one process with another.</summary>
public static class Fingerprint
{
    public static List<string> Lines() =>
        [
            .. from method in Enum.GetValues<InferenceMethod>()
            from scenario in Enum.GetValues<Scenario>()
            let sample = Sample.Generate(scenario, 100 + (40 * (int)scenario), 1)
            from row in CausalInference.Codelengths(sample.X, sample.Y, new() { Method = method })
            select FormattableString.Invariant($"{method} {scenario} {row.Model} {row.Bits:R}"),
        ];
}
