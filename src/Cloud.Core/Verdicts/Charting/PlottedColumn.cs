namespace Cloud.Core.Verdicts;

/// <summary>A column laid out along an axis.</summary>
/// <param name="Variable">The column.</param>
/// <param name="Axis">Its axis.</param>
/// <param name="ShareOfLevel">The share of the axis at which each of the column's levels lies.</param>
internal sealed record PlottedColumn(Variable Variable, AxisData Axis, Func<int, double> ShareOfLevel)
{
    private const int MostLabels = 24;
    private const int LongestLabel = 60;

    /// <summary>One level in this many, at each end, may be an outlier.</summary>
    private const int LevelsPerOutlier = 100;

    /// <summary>The share of the range that is left empty at each end.</summary>
    private const double Padding = 0.02;

    // These keep the width of an axis finite, and above zero even after rounding.
    private const double LargestValue = 1e300;
    private const double LeastPadding = 1e-300;
    private const double LeastRelativePadding = 1e-12;

    public static PlottedColumn Of(Variable variable, string title)
    {
        bool hasCategories =
            variable.IsText || variable.LevelCount == 2 || (variable.IsDiscrete && variable.LevelCount <= MostLabels);
        return hasCategories ? OfCategories(variable, title) : OfNumbers(variable, title);
    }

    /// <summary>An axis that holds a range of numbers, with a little room at each end.</summary>
    public static AxisData NumericAxis(string title, string unit, double low, double high)
    {
        low = Math.Clamp(low, -LargestValue, LargestValue);
        high = Math.Clamp(high, -LargestValue, LargestValue);
        double leastPadding = Math.Max(LeastPadding, Math.Abs(high) * LeastRelativePadding);
        double padding = Math.Max((high - low) * Padding, leastPadding);
        string fullTitle = unit.Length > 0 ? $"{title} ({unit})" : title;
        return new AxisData(fullTitle, low - padding, high + padding, []);
    }

    private static PlottedColumn OfCategories(Variable variable, string title)
    {
        bool lumpsRareLevels = variable.LevelCount > MostLabels;
        int[] shown =
        [
            .. Enumerable
                .Range(0, variable.LevelCount)
                .OrderByDescending(level => variable.Counts[level])
                .Take(lumpsRareLevels ? MostLabels - 1 : MostLabels)
                .Order(),
        ];
        string[] labels = Array.ConvertAll(shown, level => LabelOf(variable, level));
        if (lumpsRareLevels)
        {
            labels = [.. labels, "(others)"];
        }

        double MiddleOfCell(int level)
        {
            int found = Array.BinarySearch(shown, level);
            int cell = found >= 0 ? found : shown.Length;
            return (cell + 0.5) / labels.Length;
        }

        return new PlottedColumn(variable, new AxisData(title, 0, labels.Length, labels), MiddleOfCell);
    }

    private static string LabelOf(Variable variable, int level) =>
        Wording.Clip(variable.Source.Label(variable.Levels[level]), LongestLabel);

    private static PlottedColumn OfNumbers(Variable variable, string title)
    {
        double[] levels = variable.Levels;
        (double low, double high) = RangeWithoutOutliers(levels);
        AxisData axis = NumericAxis(title, variable.Source.Unit, low, high) with
        {
            IsDate = variable.Source.Kind == ValueKind.Date,
        };
        return new PlottedColumn(variable, axis, level => axis.Share(levels[level]));
    }

    /// <summary>A few far outliers would squeeze everything else into a corner, so they are left off.</summary>
    private static (double Low, double High) RangeWithoutOutliers(double[] levels)
    {
        double Level(int index) => Math.Clamp(levels[index], -LargestValue, LargestValue);
        int last = levels.Length - 1;
        int outliers = levels.Length / LevelsPerOutlier;
        double innerLow = Level(outliers);
        double innerHigh = Level(last - outliers);
        double innerWidth = innerHigh - innerLow;
        double low = Math.Max(Level(0), innerLow - innerWidth);
        double high = Math.Min(Level(last), innerHigh + innerWidth);
        return (low, high);
    }
}
