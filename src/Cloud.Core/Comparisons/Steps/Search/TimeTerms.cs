namespace Cloud.Core.Comparisons;

/// <summary>The columns of a regression on time.</summary>
internal static class TimeTerms
{
    /// <summary>From 0 at the first time to 1 at the last.</summary>
    public static double[] Line(double[] times) =>
        Array.ConvertAll(times, time => (time - times[0]) / (times[^1] - times[0]));

    /// <summary>0 up to a point of the line, and from there on as steep as it.</summary>
    public static double[] Hinge(double[] line, int place) => Array.ConvertAll(line, x => Math.Max(0, x - line[place]));

    /// <summary>The line about its middle, to a power.</summary>
    public static double[] Power(double[] line, int power) => Array.ConvertAll(line, x => Math.Pow(x - 0.5, power));

    /// <summary>0 before a cut and 1 after it, with a straight ramp between.</summary>
    [MethodImpl(Compile.HotLoop)]
    public static double[] Step(int count, Cut cut)
    {
        double[] step = new double[count];
        for (int i = cut.Place; i < count; i++)
        {
            step[i] = Math.Min(1, (i - cut.Place + 1.0) / (cut.Width + 1));
        }

        return step;
    }
}
