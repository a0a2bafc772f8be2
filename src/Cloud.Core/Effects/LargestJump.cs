namespace Cloud.Core.Effects;

/// <summary>Finds where an outcome may step, as at a threshold. A line between knots would overshoot there.</summary>
internal static class LargestJump
{
    /// <summary>Where the mean of the next rows differs most from that of the last. Null if there is no such place.</summary>
    /// <param name="x">The cause.</param>
    /// <param name="response">The outcome.</param>
    /// <param name="window">The rows on each side.</param>
    /// <returns>Halfway between the two values of X.</returns>
    [MethodImpl(Compile.HotLoop)]
    public static double? Find(double[] x, double[] response, int window)
    {
        int[] order = Sorting.ByValue(x);
        double[] sums = new double[order.Length + 1];
        for (int place = 0; place < order.Length; place++)
        {
            sums[place + 1] = sums[place] + response[order[place]];
        }

        double? at = null;
        double largest = 0;
        for (int place = window; place <= order.Length - window; place++)
        {
            double jump = Math.Abs(sums[place + window] - (2 * sums[place]) + sums[place - window]);
            if (jump > largest && x[order[place]] > x[order[place - 1]])
            {
                largest = jump;
                at = (x[order[place]] + x[order[place - 1]]) / 2;
            }
        }

        return at;
    }
}
