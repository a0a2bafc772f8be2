namespace Cloud.Core.Inference;

/// <summary>The models as calibration sees them: both arrows share their features and weights.</summary>
internal enum ModelKind
{
    Arrow,
    Independent,
    Confounded,
}

/// <summary>One term in the score of a model.</summary>
/// <param name="Name">What it measures.</param>
/// <param name="Model">The model whose score it is part of. For any other, it is 0.</param>
/// <param name="Formula">Its value for that model.</param>
internal sealed record Feature(string Name, ModelKind Model, Func<ScoredModel, double> Formula)
{
    /// <summary>Its weight is fitted after the others, so that it does not shift them.</summary>
    public bool IsFittedLast { get; init; }

    /// <summary>What its weight is filed under.</summary>
    public string Key { get; } = $"{Model}: {Name}";

    public double ValueFor(ScoredModel scored) => scored.Kind == Model ? Formula(scored) : 0;
}

/// <summary>A model to be scored, with what is known about the pair.</summary>
internal sealed record ScoredModel(Relation Model, Evidence Evidence, bool AnyDiscrete)
{
    public ModelKind Kind =>
        Model switch
        {
            Relation.Independent => ModelKind.Independent,
            Relation.Confounded => ModelKind.Confounded,
            _ => ModelKind.Arrow,
        };
}
