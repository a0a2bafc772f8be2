using static Cloud.Core.Estimates.Quantities;

namespace Cloud.Core.Reporting.Measurements;

/// <summary>The numbers of a comparison, short enough for one line of a table.</summary>
internal static class ComparisonCells
{
    private const double Thousand = 1000;

    /// <summary>For the powers of 1,000, from the first.</summary>
    private const string Prefixes = "kMGTP";

    /// <summary>Before or After; empty if it is unknown. One too long for its room is like "5.21G".</summary>
    public static string ValueCell(this ComparisonResult result, double? value, int room)
    {
        if (value is not { } known)
        {
            return "";
        }

        // Go's columns are named by their units.
        string unit = result.ShownUnit() == result.Column ? "" : result.ShownUnit();
        string whole = WithUnit(result.Figure(known), unit);
        return whole.Length <= room ? whole : WithUnit(Abridged(result.Shown(known)), unit);
    }

    /// <summary>Such as "+48%", "21.1x" or "+8.9 pts". A change from 0 is in its unit.</summary>
    public static string ChangeCell(this ComparisonResult result)
    {
        if (result.Change is not { } change)
        {
            return "";
        }

        string unit = result.ShownUnit() == "%" ? "pts" : result.ShownUnit();
        return result.IsRelative() ? result.Step(change) + result.RelativeSign() : WithUnit(result.Step(change), unit);
    }

    /// <summary>The interval of <see cref="ChangeCell"/>; empty if there is none.</summary>
    public static string IntervalCell(this ComparisonResult result) =>
        result is { Low: { } low, High: { } high }
            ? $"{result.Step(low)} to {result.Step(high)}{result.RelativeSign()}"
            : "";

    /// <summary>It has doubled at least, and its interval reaches +1,000%. A factor is then shorter and easier to grasp.</summary>
    private static bool IsFactor(this ComparisonResult result) =>
        result is { Before: > 0, RelativeChange: >= 1 }
        && result.IsRelative()
        && result.Percent(result.High ?? result.Change ?? 0) >= Thousand;

    private static string RelativeSign(this ComparisonResult result) =>
        result.IsFactor() ? "x"
        : result.IsRelative() ? "%"
        : "";

    /// <summary>A change, or an end of its interval, without its unit.</summary>
    private static string Step(this ComparisonResult result, double change)
    {
        if (result.IsFactor())
        {
            return Number(1 + (change / result.Before!.Value));
        }

        double size = result.IsRelative() ? result.Percent(change) : result.Shown(change);
        int digits = Math.Abs(size) < 100 ? MeasurementText.BriefDigits : Digits;
        if (!result.IsRelative() && !result.IsShare())
        {
            return (size > 0 ? "+" : "") + Abridged(size, digits);
        }

        // A tenth of a percent or of a point is fine enough, unless the change is that small and beyond doubt.
        double shown = Math.Abs(size) < 1 && !result.HasChanged() ? Math.Round(size, 1) : size;
        return (shown > 0 ? "+" : "") + Number(shown, digits);
    }

    private static string Abridged(double value, int digits = Digits)
    {
        // Rounding comes first, so that 999,900 is 1M and not 1,000k.
        double rounded = double.Parse(Number(value, digits), CultureInfo.InvariantCulture);
        double power = Math.Floor(Math.Log10(Math.Abs(rounded)) / Math.Log10(Thousand));
        return power >= 1 && power <= Prefixes.Length
            ? Number(rounded / Math.Pow(Thousand, power), digits) + Prefixes[(int)power - 1]
            : Number(rounded, digits);
    }
}
