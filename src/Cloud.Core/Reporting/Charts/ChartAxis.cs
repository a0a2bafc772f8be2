using Cloud.Core.Verdicts;
using OxyPlot.Axes;

namespace Cloud.Core.Reporting.Charts;

/// <summary>Turns the axis of a chart into one of OxyPlot's. Categories sit on whole numbers.</summary>
internal static class ChartAxis
{
    private const double HalfCategory = 0.5;
    private const int UsualDigits = 6;

    // In characters.
    private const int LongestTitleAcross = 56;
    private const int LongestTitleUp = 40;
    private const int LongestLabel = 14;
    private const int RoomForLevelLabels = 45;

    private const int MostFullSizeLabels = 16;
    private const double SmallFontSize = 9;
    private const double SlantDegrees = -45;

    public static LinearAxis Of(AxisData source, AxisPosition position)
    {
        bool across = position == AxisPosition.Bottom;
        int room = across ? LongestTitleAcross : LongestTitleUp;
        LinearAxis axis = source.IsDate ? ScaleOf(source).NewAxis() : new LinearAxis();
        axis.Position = position;
        axis.Title = ChartText.Literal(Wording.Ending(FullTitle(source, room), room));
        axis.AxisTitleDistance = HasLongTicks(source) && !across ? 30 : 12;
        axis.TicklineColor = Palette.Ink;
        axis.MinorTickSize = 0;
        axis.IntervalLength = across ? (HasLongTicks(source) ? 140 : 70) : 45;
        if (source.IsCategorical)
        {
            ShowCategories(axis, source.Labels, across);
        }
        else if (!source.IsDate)
        {
            axis.Minimum = source.Low;
            axis.Maximum = source.High;
            axis.StringFormat = Wording.Line($"g{Digits(source)}");
        }

        return axis;
    }

    /// <summary>The title before it is fitted to a chart. A long counter path keeps only its last part.</summary>
    public static string FullTitle(AxisData source, int room = LongestTitleAcross)
    {
        string title = source.Title.Length > room ? ShortNames.LastPart(source.Title) : source.Title;
        return source.IsDate ? ScaleOf(source).Title(title) : title;
    }

    /// <summary>For an axis whose numbers are percentages.</summary>
    public static void ShowPercent(LinearAxis axis) =>
        axis.LabelFormatter = value => $"{value.ToString(axis.StringFormat, CultureInfo.InvariantCulture)}%";

    /// <summary>The coordinate at a share of the axis.</summary>
    public static double Place(AxisData axis, double share) =>
        axis.IsDate
            ? ScaleOf(axis).Place(axis.Value(share))
            : axis.Value(share) - (axis.IsCategorical ? HalfCategory : 0);

    private static TimeScale ScaleOf(AxisData axis) => new(new TimeAxis(axis.Title, axis.Low, axis.High, IsDate: true));

    /// <summary>Enough for ticks a hundredth of the axis apart to differ.</summary>
    private static int Digits(AxisData axis)
    {
        const int MostDigits = 17;
        double largest = Math.Max(Math.Abs(axis.Low), Math.Abs(axis.High));
        double needed = Math.Ceiling(Math.Log10(largest / (axis.High - axis.Low))) + 3;

        // A long number is shorter written out than with an exponent.
        return needed > UsualDigits
            ? (int)Math.Clamp(Math.Ceiling(Math.Log10(largest)), Math.Min(needed, MostDigits), MostDigits)
            : UsualDigits;
    }

    private static bool HasLongTicks(AxisData axis) => axis.IsDate || Digits(axis) > UsualDigits;

    private static void ShowCategories(LinearAxis axis, string[] labels, bool across)
    {
        axis.Minimum = -HalfCategory;
        axis.Maximum = labels.Length - HalfCategory;
        axis.MajorStep = 1;
        axis.MinorStep = 1;
        axis.MajorTickSize = 0;
        axis.LabelFormatter = value => LabelAt(value, labels);

        int widestLabel = Math.Min(LongestLabel, labels.Max(label => label.Length));
        bool isCrowded = across && labels.Length * widestLabel > RoomForLevelLabels;
        axis.Angle = isCrowded ? SlantDegrees : 0;
        if (labels.Length > MostFullSizeLabels)
        {
            axis.FontSize = SmallFontSize;
        }
    }

    private static string LabelAt(double value, string[] labels)
    {
        string label = labels.ElementAtOrDefault((int)Math.Round(value)) ?? "";
        return ChartText.Literal(Wording.Clip(label, LongestLabel));
    }
}
