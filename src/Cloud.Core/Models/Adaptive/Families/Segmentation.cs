using Cloud.Core.Codes;

namespace Cloud.Core.Models.Adaptive.Families;

/// <summary>Cuts an ordered cause where the effect's labels change most, one cut at a time (binary segmentation; Scott and Knott, 1974).</summary>
internal static class Segmentation
{
    private const int MostSegments = 10;

    /// <summary>The steps, and then the cause's own levels if it is discrete.</summary>
    public static Basis[] Partitions(Predictor cause, int[] labels, int labelCount) =>
        [
            .. Steps(cause, labels, labelCount),
            .. cause.IsDiscrete && cause.LabelCount > 1
                ? [Basis.Levels("Levels", cause.Labels, cause.LabelCount, 0)]
                : Array.Empty<Basis>(),
        ];

    /// <summary>Ever finer partitions of the cause.</summary>
    public static Basis[] Steps(Predictor cause, int[] labels, int labelCount)
    {
        List<Basis> partitions = [];
        if (cause.IsOrdered)
        {
            var code = new CountCode(labels.Length);
            List<Segment> segments = [BestCut(cause, labels, labelCount, code, 0, labels.Length)];
            double cutBits = Math.Log2(cause.LabelCount);
            while (
                segments.Count < Math.Min(MostSegments, cause.LabelCount - (cause.IsDiscrete ? 1 : 0))
                && segments.MaxBy(segment => segment.Gain) is { } best
                && best.Gain > cutBits + labelCount / 2
            )
            {
                int at = segments.IndexOf(best);
                segments[at] = BestCut(cause, labels, labelCount, code, best.Start, best.Cut);
                segments.Insert(at + 1, BestCut(cause, labels, labelCount, code, best.Cut, best.End));
                int[] steps =
                [
                    .. segments.SelectMany((segment, i) => Enumerable.Repeat(i, segment.End - segment.Start)),
                ];
                partitions.Add(
                    Basis.Levels(
                        Wording.Line($"Steps {segments.Count}"),
                        steps,
                        segments.Count,
                        ((segments.Count - 1) * cutBits) + 1
                    )
                );
            }
        }

        return [.. partitions];
    }

    private static Segment BestCut(Predictor cause, int[] labels, int labelCount, CountCode code, int start, int end)
    {
        int[] left = new int[labelCount],
            right = new int[labelCount];
        foreach (int label in labels.AsSpan(start..end))
        {
            right[label]++;
        }

        var best = new Segment(start, end, start, 0);
        double moved = 0;
        for (int cut = start + 1; cut < end; cut++)
        {
            int label = labels[cut - 1];
            moved +=
                code.Weight(left[label] + 1)
                - code.Weight(left[label]++)
                + code.Weight(right[label] - 1)
                - code.Weight(right[label]--);
            double gain = moved + code.Weight(end - start) - code.Weight(cut - start) - code.Weight(end - cut);
            if (gain > best.Gain + code.Tolerance && cause.Labels[cut] != cause.Labels[cut - 1])
            {
                best = best with { Cut = cut, Gain = gain };
            }
        }

        return best;
    }

    /// <summary>Rows from Start up to End, and the bits that the best cut among them saves.</summary>
    private sealed record Segment(int Start, int End, int Cut, double Gain);
}
