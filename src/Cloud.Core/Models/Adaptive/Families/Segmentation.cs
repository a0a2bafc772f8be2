namespace Cloud.Core.Models.Adaptive;

/// <summary>
/// Cuts an ordered cause where the effect's labels change most, one cut at a time (binary segmentation; Scott and
/// Knott, 1974).
/// </summary>
internal static class Segmentation
{
    /// <summary>The most steps of a function. Chosen on the generated and the public pairs.</summary>
    private const int MostSegments = 10;

    /// <summary>Says that the function is made of steps.</summary>
    private const double StepsBits = 1;

    /// <summary>The steps, and then the cause's own levels if it is discrete.</summary>
    public static Basis[] Partitions(Predictor cause, int[] labels, int labelCount)
    {
        Basis[] steps = Steps(cause, labels, labelCount);
        if (!cause.IsDiscrete || cause.LabelCount <= 1)
        {
            return steps;
        }

        return [.. steps, Basis.Levels("Levels", cause.Labels, cause.LabelCount, extraBits: 0)];
    }

    /// <summary>Ever finer partitions of the cause.</summary>
    public static Basis[] Steps(Predictor cause, int[] labels, int labelCount)
    {
        if (!cause.IsOrdered)
        {
            return [];
        }

        // A step for every level of a discrete cause would be its own levels again.
        int finest = cause.IsDiscrete ? cause.LabelCount - 1 : cause.LabelCount;
        int mostSegments = Math.Min(MostSegments, finest);

        // A cut must save the bits that name its place, and the half bit for each label that a random cut saves.
        double cutBits = Math.Log2(cause.LabelCount);
        int chanceBits = labelCount / 2;
        double leastGain = cutBits + chanceBits;

        var code = new MultinomialCode(labels.Length);
        List<Segment> segments = [BestCut(cause, labels, labelCount, code, 0, labels.Length)];
        List<Basis> partitions = [];
        while (segments.Count < mostSegments)
        {
            Segment best = segments.Least(segment => -segment.Gain);
            if (best.Gain <= leastGain)
            {
                break;
            }

            int at = segments.IndexOf(best);
            segments[at] = BestCut(cause, labels, labelCount, code, best.Start, best.Cut);
            segments.Insert(at + 1, BestCut(cause, labels, labelCount, code, best.Cut, best.End));
            partitions.Add(ToBasis(segments, cutBits));
        }

        return [.. partitions];
    }

    private static Basis ToBasis(List<Segment> segments, double cutBits)
    {
        int[] stepOfRow = new int[segments[^1].End];
        for (int step = 0; step < segments.Count; step++)
        {
            stepOfRow.AsSpan(segments[step].Start..segments[step].End).Fill(step);
        }

        double extraBits = ((segments.Count - 1) * cutBits) + StepsBits;
        return Basis.Levels(Wording.Line($"Steps {segments.Count}"), stepOfRow, segments.Count, extraBits);
    }

    [MethodImpl(Compile.HotLoop)]
    private static Segment BestCut(
        Predictor cause,
        int[] labels,
        int labelCount,
        MultinomialCode code,
        int start,
        int end
    )
    {
        int[] left = new int[labelCount];
        int[] right = new int[labelCount];
        foreach (int label in labels.AsSpan(start..end))
        {
            right[label]++;
        }

        int bestCut = start;
        double bestGain = 0;

        // The change in Σ c log c over both sides, as rows move from the right to the left.
        double moved = 0;
        for (int cut = start + 1; cut < end; cut++)
        {
            int label = labels[cut - 1];
            double leftChange = code.Weight(left[label] + 1) - code.Weight(left[label]);
            moved += leftChange + code.Weight(right[label] - 1) - code.Weight(right[label]);
            left[label]++;
            right[label]--;

            double gain = moved + code.Weight(end - start) - code.Weight(cut - start) - code.Weight(end - cut);
            if (gain > bestGain + code.Tolerance && cause.Labels[cut] != cause.Labels[cut - 1])
            {
                bestCut = cut;
                bestGain = gain;
            }
        }

        return new Segment(start, end, bestCut, bestGain);
    }

    /// <summary>Rows from Start up to End, and the bits that the best cut among them saves.</summary>
    private sealed record Segment(int Start, int End, int Cut, double Gain);
}
