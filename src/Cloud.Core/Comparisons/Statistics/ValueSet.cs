namespace Cloud.Core.Comparisons;

/// <summary>The values whose rows count towards a share: those in a closed range, or those outside it.</summary>
internal readonly record struct ValueSet(double Low, double High)
{
    public static ValueSet None => new(double.PositiveInfinity, double.NegativeInfinity);

    public static ValueSet Gaps => None with { HasGaps = true };

    private bool IsOutside { get; init; }

    private bool HasGaps { get; init; }

    public static ValueSet Only(double value) => new(value, value);

    /// <summary>It has no gaps. With NaN, it has every value.</summary>
    public static ValueSet OtherThan(double value) => Only(value) with { IsOutside = true };

    public static ValueSet Over(double limit) => new(Math.BitIncrement(limit), double.PositiveInfinity);

    public static ValueSet Under(double limit) => new(double.NegativeInfinity, Math.BitDecrement(limit));

    public ValueSet Complement() => this with { IsOutside = !IsOutside, HasGaps = !HasGaps };

    /// <summary>No branch depends on whether a value is in the range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CountIn(ReadOnlySpan<double> values)
    {
        int count = 0;
        foreach (double value in values)
        {
            bool isInRange = (value >= Low) & (value <= High);
            bool counts = double.IsNaN(value) ? HasGaps : isInRange != IsOutside;
            count += counts ? 1 : 0;
        }

        return count;
    }
}
