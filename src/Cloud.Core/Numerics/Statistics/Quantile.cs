namespace Cloud.Core.Numerics;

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
    [MethodImpl(Compile.HotLoop)]
    public static double Select(Span<double> values, int index)
    {
        for (ulong draw = 1; ; draw++)
        {
            double pivot = values[(int)(SeededRandom.Mix(draw) % (ulong)values.Length)];
            int below = MoveToFront(values, limit: pivot);
            if (index < below)
            {
                values = values[..below];
                continue;
            }

            // With nothing below the pivot, only setting its ties aside makes progress. Infinity and NaN move none.
            if (below == 0)
            {
                below = MoveToFront(values, limit: Math.BitIncrement(pivot));
                if (index < below || below == 0)
                {
                    return pivot;
                }
            }

            values = values[below..];
            index -= below;
        }
    }

    /// <summary>The values that a sort would put so many places from each end. Their order is left as it is.</summary>
    public static (double Low, double High) Tails(ReadOnlySpan<double> values, int places) =>
        (FromBelow(values, places, sign: 1), -FromBelow(values, places, sign: -1));

    /// <summary>The same, where each value stands for some equal ones; null stands for one each.</summary>
    public static (double Low, double High) Tails(double[] values, double[]? repeats, long places)
    {
        if (repeats is null)
        {
            return Tails(values, (int)places);
        }

        var ranking = Ranking.Of(values);
        double[] counts = ranking.CountRows(repeats);
        int LevelsWithin(Func<int, double> countAt)
        {
            int levels = 0;
            for (double passed = countAt(0); passed <= places; passed += countAt(levels))
            {
                levels++;
            }

            return levels;
        }

        int low = LevelsWithin(level => counts[level]);
        int high = LevelsWithin(level => counts[^(level + 1)]);
        return (ranking.Levels[low], ranking.Levels[^(high + 1)]);
    }

    /// <summary>Keeps the lowest values so far, so that in a long tail most cost one comparison.</summary>
    [MethodImpl(Compile.HotLoop)]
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

    /// <summary>Moves the values below a limit to the front, and counts them. No branch depends on a value.</summary>
    [MethodImpl(Compile.HotLoop)]
    private static int MoveToFront(Span<double> values, double limit)
    {
        int count = 0;
        for (int i = 0; i < values.Length; i++)
        {
            double value = values[i];
            values[i] = values[count];
            values[count] = value;
            count += value < limit ? 1 : 0;
        }

        return count;
    }
}
