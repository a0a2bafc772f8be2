namespace Cloud.Core.Inference.Screening;

/// <summary>One pair of a screen, by the positions of its columns.</summary>
internal sealed class Link(int x, int y, InferenceResult result, Func<Relation, double, InferenceResult>? orient = null)
{
    /// <summary>A lead over the reverse arrow that is enough to guide the search for common causes, if not for a verdict.</summary>
    private const double LeaningBits = 5;

    /// <summary>The column that is X in the result.</summary>
    public int X => x;

    public int Y => y;

    /// <summary>The verdict on the pair alone, having paid for the search.</summary>
    public InferenceResult Result => result;

    /// <summary>Gives the result again with a direction settled by so many bits of outside evidence; null if the method has no such thing.</summary>
    public Func<Relation, double, InferenceResult>? Orient => orient;

    public bool IsDependent => Result.BestModel != Relation.Independent;

    public Relation ArrowFrom(int cause) => cause == X ? Relation.XCausesY : Relation.YCausesX;

    public bool LeansFrom(int cause)
    {
        double Bits(Relation model) =>
            Result.Codelengths.FirstOrDefault(row => row.Model == model)?.Bits ?? double.PositiveInfinity;
        return IsDependent
            && Bits(ArrowFrom(cause).Mirror()) - Bits(ArrowFrom(cause)) > LeaningBits
            && Bits(ArrowFrom(cause)) < Bits(Relation.Confounded) + LeaningBits;
    }
}
