namespace Cloud.Core.Models.Conditional;

/// <summary>
/// Terms in order of preference, of which a fit takes the first few. Each is computed when first asked for.
/// </summary>
/// <param name="length">How many terms there are.</param>
/// <param name="compute">Gives a term's value for each row.</param>
internal sealed class NestedTerms(int length, Func<int, double[]> compute)
{
    private readonly double[]?[] _terms = new double[length][];

    public int Length => _terms.Length;

    /// <summary>How many terms a fit starts from.</summary>
    public int Start { get; init; }

    /// <summary>How many terms are tried at least. More are tried only once these are nearly all taken.</summary>
    public int Tried { get; init; } = length;

    /// <summary>What using any of its terms costs, beyond the terms themselves.</summary>
    public double NameBits { get; init; }

    /// <summary>
    /// Its terms only remove a nuisance, and cost less, because a nuisance left in makes a false link.
    /// </summary>
    public bool IsNuisance { get; init; }

    /// <summary>The places in their set of the one or two parents that the terms are made of; -1 for none.</summary>
    public (int First, int Second) Parents { get; private set; } = (-1, -1);

    public double[] this[int term] => _terms[term] ??= compute(term);

    public NestedTerms Of(int parent, int second = -1)
    {
        Parents = (parent, second);
        return this;
    }

    public NestedTerms Transformed(Func<double[], double[]> transform) =>
        new(Length, term => transform(this[term]))
        {
            Start = Start,
            Tried = Tried,
            Parents = Parents,
            NameBits = NameBits,
            IsNuisance = IsNuisance,
        };

    public NestedTerms StartingEmpty() =>
        new(Length, term => this[term])
        {
            Tried = Tried,
            Parents = Parents,
            NameBits = NameBits,
            IsNuisance = IsNuisance,
        };
}
