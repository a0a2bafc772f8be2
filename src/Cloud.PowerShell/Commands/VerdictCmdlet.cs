using System.Management.Automation;
using Cloud.Core;

namespace Cloud.PowerShell.Commands;

/// <summary>A command that reaches a verdict on one pair.</summary>
public abstract class VerdictCmdlet : PairCmdlet
{
    [Parameter(ParameterSetName = ValuesSet, Mandatory = true)]
    [AllowNull]
    [AllowEmptyCollection]
    public override object?[]? YValue { get; set; }

    [Parameter]
    public int Bootstrap { get; set; }

    [Parameter]
    public int Seed { get; set; }

    private protected override InferenceOptions Options => base.Options with { Bootstrap = Bootstrap, Seed = Seed };

    /// <summary>One result, or one for each group. Their warnings are written to the stream.</summary>
    private protected List<InferenceResult> Infer()
    {
        List<InferenceResult> results = AnalysePair(out Table input, (x, y, options, cancellation) =>
                CausalInference.Infer(x, y!, options, cancellation)
            )
            .ConvertAll(entry => entry.Output.WithWarnings(input.Warnings) with { Group = entry.Group });
        results.ForEach(result => WriteWarnings(result.Group, result.Warnings));
        return results;
    }
}
