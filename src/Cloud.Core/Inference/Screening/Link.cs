namespace Cloud.Core.Inference.Screening;

/// <summary>One pair of a screen, by the positions of its columns.</summary>
/// <param name="X">The column that is X in the result.</param>
/// <param name="Y">The other.</param>
/// <param name="Result">The verdict on the pair alone, having paid for the search.</param>
/// <param name="Orient">Gives the result again with a direction settled by so many bits of outside evidence; null if the method has no such thing.</param>
internal sealed record Link(int X, int Y, InferenceResult Result, Func<Relation, double, InferenceResult>? Orient = null)
{
    /// <summary>A lead over the reverse arrow that is enough to guide the search for common causes, if not for a verdict.</summary>
    private const double LeaningBits = 5;

    public bool IsDependent => Result.BestModel != Relation.Independent;

    public Relation ArrowFrom(int cause) => cause == X ? Relation.XCausesY : Relation.YCausesX;

    public bool LeansFrom(int cause)
    {
        double Bits(Relation model) => Result.Codelengths.FirstOrDefault(row => row.Model == model)?.Bits ?? double.PositiveInfinity;
        return IsDependent && Bits(ArrowFrom(cause).Mirror()) - Bits(ArrowFrom(cause)) > LeaningBits && Bits(ArrowFrom(cause)) < Bits(Relation.Confounded) + LeaningBits;
    }
}
