namespace Cloud.Core.Comparisons;

/// <summary>
/// Bottom-up merging of cuts. Each of several cuts along one ramp pays for itself between its neighbours, so only a
/// comparison of all of them with the ramp shows that they are one change.
/// </summary>
internal static class Staircases
{
    /// <summary>Puts a ramp in place of each run of cuts that has a longer code than it.</summary>
    /// <param name="cuts">Ascending.</param>
    /// <param name="values">Near 0, without outliers.</param>
    /// <param name="variance">Of their noise.</param>
    /// <param name="placeBits">What each cut pays for its place.</param>
    public static Cut[] Joined(Cut[] cuts, double[] values, double variance, double placeBits)
    {
        List<Cut> joined = [.. cuts];
        for (int first = 0; first < joined.Count; first++)
        {
            int start = Segmentation.Around(joined, first, values.Length).Start;
            int widest = (joined[first].Place - start) / Ramps.LeastLevelPerWidth;
            for (int last = first + 1; last < joined.Count && joined[last].End - joined[first].Place <= widest; last++)
            {
                int end = Segmentation.Around(joined, last, values.Length).End;
                Cut[] run = [.. joined[first..(last + 1)].Select(cut => cut with { Place = cut.Place - start })];
                if (ShorterRamp(run, values[start..end], variance, placeBits) is { } ramp)
                {
                    joined.RemoveRange(first, run.Length);
                    joined.Insert(first, ramp with { Place = start + ramp.Place });
                    last = first;
                }
            }
        }

        return [.. joined];
    }

    /// <summary>Null if the cuts go both ways, or have the shorter code.</summary>
    private static Cut? ShorterRamp(Cut[] run, double[] values, double variance, double placeBits)
    {
        var sums = new Cusum(values);
        double[] rises = Vectors.Steps(LevelsOf(run, sums));
        if (rises.Min() < 0 && rises.Max() > 0)
        {
            return null;
        }

        double Length(Cut[] cuts) =>
            (Squares(cuts, values, sums) / (2 * variance * Math.Log(2)))
            + cuts.Sum(cut => placeBits + Ramps.Bits(cut.Width));

        var whole = new Cut(run[0].Place, run[^1].End - run[0].Place);
        return Ramps.Best(sums, whole, LevelCode.LeastLength) is { } ramp && Length([ramp]) < Length(run) ? ramp : null;
    }

    private static double[] LevelsOf(Cut[] cuts, Cusum sums) =>
        Array.ConvertAll(Segmentation.Segments(cuts, sums.Count), segment =>
            sums.Mean(segment.Start.Value, segment.End.Value)
        );

    /// <summary>Of the residuals on the means of the segments, and on the ramps between them.</summary>
    [MethodImpl(Compile.HotLoop)]
    private static double Squares(Cut[] cuts, double[] values, Cusum sums)
    {
        double[] levels = LevelsOf(cuts, sums);
        double[] residuals = Array.ConvertAll(values, value => value - levels[0]);
        for (int j = 0; j < cuts.Length; j++)
        {
            double[] step = TimeTerms.Step(values.Length, cuts[j]);
            for (int i = cuts[j].Place; i < values.Length; i++)
            {
                residuals[i] -= (levels[j + 1] - levels[j]) * step[i];
            }
        }

        return Vectors.Dot(residuals, residuals);
    }
}
