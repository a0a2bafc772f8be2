namespace Cloud.Core.Columns;

/// <summary>Order statistics in linear time (Hoare's selection). The values are left in another order.</summary>
internal static class Quantile
{
    public static double Median(Span<double> values)
    {
        int middle = values.Length / 2;
        double upper = Select(values, middle);
        return values.Length % 2 == 1 ? upper : (Select(values[..middle], middle - 1) + upper) / 2;
    }

    /// <summary>The value that a sort would put at <paramref name="index"/>.</summary>
    public static double Select(Span<double> values, int index)
    {
        ulong draw = 0;
        for (int low = 0, high = values.Length - 1; low < high; )
        {
            double pivot = values[low + (int)(SeededRandom.Mix(++draw) % (ulong)(high - low + 1))];
            int i = low,
                j = high;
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
                    (i, j) = (i + 1, j - 1);
                }
            }

            (low, high) = (j < index ? i : low, index < i ? j : high);
        }

        return values[index];
    }
}
