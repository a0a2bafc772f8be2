namespace Cloud.Core.Reading;

/// <summary>Converts between units by their symbols, also between ratios such as us/op and ops/s.</summary>
internal static class UnitConversion
{
    /// <summary>What a value in one unit is multiplied by to be in another. Null if they do not convert.</summary>
    public static double? Factor(string from, string to) =>
        DimensionOf(from) == DimensionOf(to) ? (double)ExactFactor(from, to) : null;

    /// <summary>What all the units that convert into this one share, such as time/op for us/op.</summary>
    public static string DimensionOf(string symbol) => string.Join('/', Parts(symbol).Select(part => part.Dimension));

    private static decimal ExactFactor(string from, string to)
    {
        decimal[] factors = [.. Parts(from).Zip(Parts(to), PartFactor)];
        return factors.Skip(1).Aggregate(factors[0], (quotient, divisor) => quotient / divisor);
    }

    private static decimal PartFactor(Unit from, Unit to) => from.FactorAmong([from, to]) / to.FactorAmong([from, to]);

    /// <summary>The numerator, and then any denominator.</summary>
    private static Unit[] Parts(string symbol)
    {
        // The b of kb/s is bits, and that of kb is bytes, so a rate that is known is not read by its parts.
        if (Unit.Find(symbol) is { Dimension: Unit.DataRateDimension } rate)
        {
            return [rate with { Dimension = Unit.BytesDimension }, Part("s")];
        }

        return [.. symbol.Split('/', count: 2, StringSplitOptions.TrimEntries).Select(Part)];
    }

    private static Unit Part(string symbol) => Unit.Find(symbol) ?? new Unit(symbol, symbol, 1);
}
