namespace Cloud.Core.Verdicts;

/// <summary>The models as calibration sees them: both arrows share their features and weights.</summary>
internal enum ModelKind
{
    Arrow,
    Independent,
    Confounded,
}

/// <summary>One term in the score of a model.</summary>
/// <param name="FittedWeight">Its member of a record in <see cref="FittedWeights"/>.</param>
/// <param name="Description">What it measures, for the table of weights in the docs.</param>
/// <param name="Model">The model whose score it is part of. For any other, it is 0.</param>
/// <param name="Formula">Its value for that model.</param>
/// <param name="WeightExpression">Left to the compiler, which gives the text of the first argument.</param>
internal sealed record Feature(
    double FittedWeight,
    string Description,
    ModelKind Model,
    Func<Evidence, Relation, double> Formula,
    [CallerArgumentExpression(nameof(FittedWeight))] string WeightExpression = ""
)
{
    /// <summary>The name of the member that holds its weight, under which a new fit is written.</summary>
    public string WeightName => WeightExpression[(WeightExpression.LastIndexOf('.') + 1)..];

    public double ValueFor(Evidence evidence, Relation model) => KindOf(model) == Model ? Formula(evidence, model) : 0;

    private static ModelKind KindOf(Relation model) =>
        model switch
        {
            Relation.Independent => ModelKind.Independent,
            Relation.Confounded => ModelKind.Confounded,
            _ => ModelKind.Arrow,
        };
}
