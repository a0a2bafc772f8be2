namespace Cloud.Core;

/// <summary>
/// SplitMix64 (Steele, Lea and Flood, 2014). Unlike System.Random, its stream is fixed across runtimes.
/// </summary>
internal sealed class SeededRandom(long seed, long stream = 0)
{
    private const ulong Gamma = 0x9E3779B97F4A7C15;
    private const int FractionBits = 52;
    private ulong _state = Mix(Mix((ulong)seed + Gamma) + (ulong)stream);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    /// <summary>Uniform on the open interval (0, 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Uniform()
    {
        _state += Gamma;
        ulong fraction = Mix(_state) >> (64 - FractionBits);
        return (fraction + 0.5) / (1L << FractionBits);
    }

    public double Uniform(double low, double high) => low + ((high - low) * Uniform());

    /// <summary>Uniform on low to high, both included.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Integer(int low, int high) => low + (int)(Uniform() * (high - low + 1));

    /// <summary>The Box-Muller transform.</summary>
    public double Normal(double mean = 0, double deviation = 1)
    {
        double radius = Math.Sqrt(-2 * Math.Log(Uniform()));
        double angle = 2 * Math.PI * Uniform();
        return mean + (deviation * radius * Math.Cos(angle));
    }

    public int Sign() => Uniform() < 0.5 ? -1 : 1;

    public void Shuffle<T>(Span<T> items)
    {
        for (int i = items.Length - 1; i > 0; i--)
        {
            int j = Integer(0, i);
            (items[i], items[j]) = (items[j], items[i]);
        }
    }
}
