using System.Text.Json.Serialization;
using Cloud.Core.Columns;

namespace Cloud.Core.Inference.Sketching;

/// <summary>One axis of a chart: a range of numbers, or a row of categories.</summary>
internal sealed record SketchAxis(string Title, double Low, double High, string[] Labels)
{
    private const int NumericCells = 30;
    private const int MostLabels = 24;

    [JsonIgnore]
    public int Cells => Labels.Length > 0 ? Labels.Length : NumericCells;

    /// <summary>The axis of a column, and the share of it at which each of the column's levels lies.</summary>
    public static (SketchAxis Axis, Func<int, double> Share) Of(Variable variable, string title)
    {
        if (variable.IsText || (variable.IsDiscrete && variable.LevelCount <= MostLabels))
        {
            bool lumps = variable.LevelCount > MostLabels;
            int[] shown =
            [
                .. Enumerable
                    .Range(0, variable.LevelCount)
                    .OrderByDescending(level => variable.Counts[level])
                    .Take(lumps ? MostLabels - 1 : MostLabels)
                    .Order(),
            ];
            string[] labels =
            [
                .. shown.Select(level => Wording.Clip(variable.Source.Label(variable.Levels[level]), 60)),
                .. lumps ? ["(others)"] : Array.Empty<string>(),
            ];
            return (new SketchAxis(title, 0, labels.Length, labels), level =>
                ((Array.BinarySearch(shown, level) is int at and >= 0 ? at : shown.Length) + 0.5) / labels.Length
            );
        }

        // A few far outliers would squeeze everything else into a corner, so they are left off.
        double[] levels = variable.Levels;
        double Level(int index) => Math.Clamp(levels[index], -1e300, 1e300);
        (double inLow, double inHigh) = (Level(levels.Length / 100), Level(levels.Length - 1 - (levels.Length / 100)));
        (double low, double high) = (
            Math.Max(Level(0), inLow - (inHigh - inLow)),
            Math.Min(Level(levels.Length - 1), inHigh + (inHigh - inLow))
        );
        double margin = Math.Max((high - low) * 0.02, Math.Max(1e-300, Math.Abs(high) * 1e-12));
        var axis = new SketchAxis(
            variable.Source.Unit.Length > 0 ? $"{title} ({variable.Source.Unit})" : title,
            low - margin,
            high + margin,
            []
        );
        return (axis, level => axis.Share(levels[level]));
    }

    public double Share(double value) => Math.Clamp((value - Low) / (High - Low), -1, 2);

    public double Value(double share) => Low + (share * (High - Low));
}
