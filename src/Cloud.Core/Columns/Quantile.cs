using System.Runtime.CompilerServices;

namespace Cloud.Core.Columns;

/// <summary>Order statistics in linear time (Hoare's selection). The values are left in another order.</summary>
internal static class Quantile
{
    public static double Median(Span<double> values)
    {
        int middle = values.Length / 2;
        double upper = Select(values, middle);
        if (values.Length % 2 == 1)
        {
            return upper;
        }

        double lower = Select(values[..middle], middle - 1);
        return (lower + upper) / 2;
    }

    /// <summary>The value that a sort would put at <paramref name="index"/>.</summary>
    public static double Select(Span<double> values, int index)
    {
        ulong draw = 0;
        int low = 0;
        int high = values.Length - 1;
        while (low < high)
        {
            draw++;
            int offset = (int)(SeededRandom.Mix(draw) % (ulong)(high - low + 1));
            (int lowerEnd, int upperStart) = Partition(values, low, high, pivot: values[low + offset]);
            if (lowerEnd < index)
            {
                low = upperStart;
            }

            if (index < upperStart)
            {
                high = lowerEnd;
            }
        }

        return values[index];
    }

    /// <summary>The values that a sort would put so many places from each end. Their order is left as it is.</summary>
    public static (double Low, double High) Tails(ReadOnlySpan<double> values, int places) =>
        (FromBelow(values, places, sign: 1), -FromBelow(values, places, sign: -1));

    /// <summary>Keeps the lowest values so far, so that in a long tail most cost one comparison.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double FromBelow(ReadOnlySpan<double> values, int places, double sign)
    {
        double[] lowest = new double[2 * (places + 1)];
        int count = 0;
        double limit = double.PositiveInfinity;
        foreach (double value in values)
        {
            if (sign * value >= limit)
            {
                continue;
            }

            lowest[count++] = sign * value;
            if (count == lowest.Length)
            {
                limit = Select(lowest, places);
                count = places + 1;
            }
        }

        return count > places ? Select(lowest.AsSpan(0, count), places) : limit;
    }

    /// <summary>Leaves no value above the pivot up to LowerEnd, and none below it from UpperStart on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int LowerEnd, int UpperStart) Partition(Span<double> values, int low, int high, double pivot)
    {
        int i = low;
        int j = high;
        while (i <= j)
        {
            while (values[i] < pivot)
            {
                i++;
            }

            while (values[j] > pivot)
            {
                j--;
            }

            if (i <= j)
            {
                (values[i], values[j]) = (values[j], values[i]);
                i++;
                j--;
            }
        }

        return (j, i);
    }
}
