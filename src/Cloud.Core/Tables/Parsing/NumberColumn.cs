using Cloud.Core.Reading;

namespace Cloud.Core.Tables;

/// <summary>Reads a column of numbers or durations in one format, and says what is doubtful about that.</summary>
internal static class NumberColumn
{
    private const string DecimalMarkFix =
        "Name the culture that wrote it: -Culture en-US for a decimal point, or -Culture de-DE for a decimal comma.";

    [MethodImpl(Compile.HotLoop)]
    public static Column Read(ColumnCells cells, NumberFormat format, MarkHint marks, int filled)
    {
        format.Settle(cells.Culture, marks);
        double[] values = new double[cells.Count];
        int read = 0;
        for (int row = 0; row < values.Length; row++)
        {
            Cell cell = cells[row];
            if (cell.Kind == CellKind.Digits && format.ReadsDigitsAsWritten)
            {
                values[row] = cell.AsDecimal();
            }
            else
            {
                values[row] = cells.TryNumber(cell, out NumberText number) ? format.Read(number) : double.NaN;
            }

            read += double.IsNaN(values[row]) ? 0 : 1;
        }

        if (!ColumnCells.IsMostly(read, format.Count))
        {
            return MixedNumbers(cells, values);
        }

        var column = new Column(cells.Name, values)
        {
            Kind = format.IsDuration ? ValueKind.Duration : ValueKind.Number,
            Unit = format.Symbol,
            ScaleDoubt = PairDoubt(cells),
            Stray = read < filled ? cells.StrayExample(values) : null,
            Warnings =
            [
                .. cells.StrayWarnings(values, filled - read, "a number like the rest"),
                .. FlagWarnings(cells),
            ],
        };
        return format.Doubt == MarkDoubt.None ? column : WithMarkDoubt(cells, column, format);
    }

    private static string[] FlagWarnings(ColumnCells cells) =>
        cells.Flags.Length == 0
            ? []
            :
            [
                Wording.Line(
                    $"Column '{cells.Name}': took {Wording.List(cells.Flags)} behind its numbers for flags, and ignored them."
                ),
            ];

    private static string? PairDoubt(ColumnCells cells) =>
        cells.Texts.Where(text => NumberText.UsedPart(text) is not null).Min(StringComparer.Ordinal) is { } pair
            ? Wording.Line(
                $"Column '{cells.Name}' has two sizes in a cell, as in '{pair}'. The first is used; -AsText keeps both."
            )
            : null;

    private static Column MixedNumbers(ColumnCells cells, double[] values)
    {
        string example = cells.Example(row => double.IsNaN(values[row]) && cells.TryNumber(cells[row], out _));
        string standard = cells.Culture is null
            ? "the units or decimal mark of the others"
            : $"its units or -Culture '{cells.Culture.Name}'";
        string message =
            Wording.Line($"Column '{cells.Name}' has numbers such as '{example}' that do not fit {standard}. ")
            + "Write them in one way, or name the right -Culture.";
        return cells.Unusable(CloudError.MixedValues, message);
    }

    private static Column WithMarkDoubt(ColumnCells cells, Column column, NumberFormat format)
    {
        string example = cells.Example(row =>
            cells.TryNumber(cells[row], out NumberText number) && Math.Abs(number.WithDot - number.WithComma) > 0
        );
        string subject = Wording.Line($"In column '{cells.Name}', the mark in '{example}'");
        if (format.Doubt == MarkDoubt.Ambiguous)
        {
            string problem =
                $"{subject} could be the decimal mark or separate thousands, and the results would differ.";
            return cells.Unusable(CloudError.AmbiguousFormat, $"{problem} {DecimalMarkFix}");
        }

        string reading = format.GroupsThousands ? "separating thousands" : "the decimal mark";
        string guess = $"{subject} was read as {reading}. {DecimalMarkFix}";
        if (format.Doubt == MarkDoubt.ScaleOnly)
        {
            return column with { ScaleDoubt = guess };
        }

        return column with
        {
            Warnings = [.. column.Warnings, guess],
        };
    }
}
