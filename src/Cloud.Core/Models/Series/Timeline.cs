using Cloud.Core.Columns;

namespace Cloud.Core.Models.Series;

/// <summary>Places rows on a grid of equal steps in time, with empty slots for gaps and one slot for rows at the same time.</summary>
internal sealed class Timeline
{
    private const double Day = 86400;
    private readonly int[] _slotOfRow;

    /// <param name="time">Dates, epoch numbers or an index.</param>
    /// <param name="longestGap">A longer gap is shortened to this many slots; no lag reaches across it either way.</param>
    public Timeline(Column time, int longestGap)
    {
        if (time.Kind is ValueKind.Text or ValueKind.Boolean)
        {
            throw new CloudException(
                CloudError.NotNumeric,
                $"Column '{time.Name}' holds text such as '{Wording.Clip(time.Labels.FirstOrDefault("True"))}', not dates or numbers, so it cannot be -Time. Convert it, or name the -Culture of its dates."
            );
        }

        double[] moments = Ranking.Of(Array.FindAll(time.Values, value => !double.IsNaN(value))).Levels;
        if (moments.Length < 2)
        {
            throw new CloudException(
                CloudError.ConstantColumn,
                $"Column '{time.Name}' does not change, so it cannot order the rows. Give -Time another column."
            );
        }

        double step = Quantile.Median([.. moments.Skip(1).Select((moment, i) => moment - moments[i])]);
        int[] slots = new int[moments.Length];
        List<double> positions = [0];
        for (int i = 1; i < moments.Length; i++)
        {
            int steps = (int)Math.Clamp(Math.Round(((moments[i] - moments[i - 1]) / step) - 1e-6), 1, longestGap);
            double position = Math.Min(1e15, (moments[i] - moments[0]) / step);
            positions.AddRange(Enumerable.Range(1, steps).Select(k => position - steps + k));
            slots[i] = positions.Count - 1;
        }

        Positions = [.. positions];
        _slotOfRow = Array.ConvertAll(time.Values, value =>
            double.IsNaN(value) ? -1 : slots[Array.BinarySearch(moments, value)]
        );
        StepsPerDay = UnitsPerSecond(time, moments[0]) * Day / step;
        int repeats = _slotOfRow.Count(slot => slot >= 0) - moments.Length;
        Warnings =
        [
            .. time.Warnings,
            .. repeats == 0
                ? []
                : new[]
                {
                    Wording.Line(
                        $"{Wording.Count(repeats, "row")} repeat a time in '{time.Name}', as after a clock change, and were averaged with the others at that time. If they come from several hosts, use -GroupBy."
                    ),
                },
        ];
    }

    /// <summary>The time of each slot, in steps from the first.</summary>
    public double[] Positions { get; }

    /// <summary>Null for an index.</summary>
    public double? StepsPerDay { get; }

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>A column with a row for each slot. A counter that only grows is replaced by its increments.</summary>
    public Column Arrange(Column column)
    {
        double[] values = [.. Enumerable.Repeat(double.NaN, Positions.Length)];
        foreach (
            IGrouping<int, double> slot in Enumerable
                .Range(0, column.Count)
                .Where(row => _slotOfRow[row] >= 0 && !double.IsNaN(column.Values[row]))
                .GroupBy(row => _slotOfRow[row], row => column.Values[row])
        )
        {
            values[slot.Key] =
                slot.All(value => value == slot.First()) ? slot.First()
                : column.Kind is ValueKind.Text or ValueKind.Boolean ? double.NaN
                : slot.Order().Average();
        }

        return
            column.Kind is ValueKind.Number or ValueKind.Duration
            && IsCounter(Array.FindAll(values, value => !double.IsNaN(value)))
            ? Increments(column, values)
            : column with
            {
                Values = values,
            };
    }

    /// <summary>Numbers count as epoch seconds, milliseconds, microseconds or nanoseconds if that puts them between 1980 and 2100.</summary>
    private static double? UnitsPerSecond(Column time, double first) =>
        time.Kind != ValueKind.Number
            ? 1
            : new double?[] { 1, 1e3, 1e6, 1e9 }.FirstOrDefault(units => first / units is > 3.2e8 and < 4.1e9);

    /// <summary>It rises often and falls only in rare resets towards zero.</summary>
    private static bool IsCounter(double[] values)
    {
        int rises = 0,
            resets = 0;
        for (int i = 1; i < values.Length; i++)
        {
            if (values[i] < values[i - 1] && !(values[i] >= 0 && values[i] < values[i - 1] / 2))
            {
                return false;
            }

            (rises, resets) = (
                rises + (values[i] > values[i - 1] ? 1 : 0),
                resets + (values[i] < values[i - 1] ? 1 : 0)
            );
        }

        return rises >= 15 && resets * 50 <= rises;
    }

    private static Column Increments(Column column, double[] values)
    {
        // Rounded above the error of the subtraction, so that equal increments stay equal.
        double quantum = Math.Pow(10, Math.Ceiling(Math.Log10(values.Where(double.IsFinite).Max(Math.Abs))) - 14);
        double[] increments =
        [
            .. values.Select(
                (value, slot) =>
                    slot > 0 && value >= values[slot - 1]
                        ? Math.Round((value - values[slot - 1]) / quantum) * quantum
                        : double.NaN
            ),
        ];
        return column with
        {
            Values = increments,
            Warnings =
            [
                .. column.Warnings,
                Wording.Line($"'{column.Name}' is a counter that only grows, so its increments were analysed."),
            ],
        };
    }
}
