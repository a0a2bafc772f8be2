namespace Cloud.Core.Models.Conditional;

/// <summary>
/// Codes labels by a Pólya urn for each group of rows (Blackwell and MacQueen, 1973). After n rows of its group, of
/// which c had its label, a row has the chance (c + a q) / (n + a), where q is the label's share of the whole column.
/// A group pays only for the labels that it has, which suits nested categories. The order of the rows does not matter.
/// </summary>
internal sealed class UrnCode
{
    /// <summary>The choices of a, set by hand: from groups that have one label to groups much like the whole.</summary>
    private static readonly double[] Concentrations = [1.0 / 256, 1.0 / 16, 0.25, 1, 4, 16, 64, 256];

    private readonly double[] _shares;
    private readonly double _ownBits;

    // For each count of a label, and for each size of a group: the log of its rising factorial at each concentration.
    private readonly double[][] _byLabel;
    private readonly double[] _bySize;

    public UrnCode(Partition labels)
    {
        int rows = labels.OfRow.Length;
        int[] counts = labels.Sizes();
        Labels = labels;
        _shares = Array.ConvertAll(counts, count => (double)count / rows);
        _ownBits = -counts.Where(count => count > 0).Sum(count => count * Math.Log2((double)count / rows));
        _byLabel = [.. counts.Select((count, label) => RisingFactorials(_shares[label], count))];
        _bySize = RisingFactorials(1, rows);
    }

    public Partition Labels { get; }

    public double Share(int label) => _shares[label];

    /// <summary>The length less that of the labels on their own, at the concentration that makes it shortest.</summary>
    [MethodImpl(Compile.HotLoop)]
    public (Cost Change, double Concentration) Fit(Partition groups)
    {
        Span<double> bits = stackalloc double[Concentrations.Length];
        foreach (int size in groups.Sizes())
        {
            Add(bits, _bySize, size, 1);
        }

        Partition cells = groups.SplitBy(Labels);
        int[] counts = cells.Sizes();
        for (int row = 0; row < cells.OfRow.Length; row++)
        {
            ref int uncoded = ref counts[cells.OfRow[row]];
            if (uncoded > 0)
            {
                Add(bits, _byLabel[Labels.OfRow[row]], uncoded, -1);
                uncoded = 0;
            }
        }

        int best = 0;
        for (int i = 1; i < bits.Length; i++)
        {
            best = Math.Round(bits[i], 6) < Math.Round(bits[best], 6) ? i : best;
        }

        return (new Cost(bits[best] - _ownBits, 0, Math.Log2(Concentrations.Length)), Concentrations[best]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(Span<double> bits, double[] factorials, int count, int sign)
    {
        ReadOnlySpan<double> own = factorials.AsSpan(count * bits.Length, bits.Length);
        for (int i = 0; i < bits.Length; i++)
        {
            bits[i] += sign * own[i];
        }
    }

    /// <summary>log of x (x + 1) … (x + count - 1), where x is a share of the concentration.</summary>
    private static double[] RisingFactorials(double share, int mostCount)
    {
        int width = Concentrations.Length;
        double[] logs = new double[(mostCount + 1) * width];
        for (int place = 0; place < mostCount * width; place++)
        {
            (int count, int choice) = Math.DivRem(place, width);
            logs[place + width] = logs[place] + Math.Log2(count + (share * Concentrations[choice]));
        }

        return logs;
    }
}
