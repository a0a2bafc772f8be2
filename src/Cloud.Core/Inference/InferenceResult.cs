namespace Cloud.Core;

/// <summary>The verdict on one pair of columns, and the evidence for it.</summary>
public sealed record InferenceResult
{
    internal InferenceResult()
    {
    }

    /// <summary>The name of the first column.</summary>
    public string X { get; internal init; } = "";

    /// <summary>The name of the second column.</summary>
    public string Y { get; internal init; } = "";

    /// <summary><see cref="BestModel"/>, or <see cref="Relation.Undecided"/> where the data cannot tell.</summary>
    public Relation Verdict { get; internal init; }

    /// <summary>The model with the shortest code.</summary>
    public Relation BestModel { get; internal init; }

    /// <summary>The driving column when the verdict is an arrow, else null.</summary>
    public string? Cause => Verdict switch { Relation.XCausesY => X, Relation.YCausesX => Y, _ => null };

    /// <summary>The driven column when the verdict is an arrow, else null.</summary>
    public string? Effect => Verdict switch { Relation.XCausesY => Y, Relation.YCausesX => X, _ => null };

    /// <summary>The calibrated chance that <see cref="BestModel"/> is right. Null for Classic.</summary>
    public double? Confidence { get; internal init; }

    /// <summary>Bits per row between the two shortest codes.</summary>
    public double Delta { get; internal init; }

    /// <summary>The models that the data does not rule out, best first.</summary>
    public IReadOnlyList<Relation> Plausible { get; internal init; } = ValueList<Relation>.None;

    /// <summary>How X was coded.</summary>
    public ColumnType XType { get; internal init; }

    /// <summary>How Y was coded.</summary>
    public ColumnType YType { get; internal init; }

    /// <summary>The families of codes that were compared.</summary>
    public InferenceMethod Method { get; internal init; }

    /// <summary>The rows used.</summary>
    public int RowCount { get; internal init; }

    /// <summary>The rows left out for a missing, unreadable or non-finite value.</summary>
    public int DroppedRowCount { get; internal init; }

    /// <summary>How often each model won over resamples, if they were asked for.</summary>
    public BootstrapShares? Bootstrap { get; internal init; }

    /// <summary>The verdict in one plain sentence.</summary>
    public string Summary { get; internal init; } = "";

    /// <summary>Reasons for doubt.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = ValueList<string>.None;

    /// <summary>The length of the data under each candidate, shortest first.</summary>
    public IReadOnlyList<Codelength> Codelengths { get; internal init; } = ValueList<Codelength>.None;

    /// <inheritdoc/>
    public override string ToString() => Summary;

    internal InferenceResult WithWarnings(IEnumerable<string> more) => this with { Warnings = new ValueList<string>(Warnings.Concat(more).Distinct()) };
}
