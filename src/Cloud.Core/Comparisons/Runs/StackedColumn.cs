using Cloud.Core.Reading;

namespace Cloud.Core.Comparisons;

/// <summary>One column through all the runs, in one unit and with one set of categories.</summary>
internal sealed class StackedColumn
{
    private readonly int _baselineRowCount;

    private StackedColumn(Column column, bool[] isIn, int baselineRowCount)
    {
        (Column, IsIn, _baselineRowCount) = (column, isIn, baselineRowCount);
        HasBaselineValues = HasAny(BaselineValues);
        HasRunValues = HasAny(RunValues);
        IsWhole = HoldsOnly(column.Values, double.IsInteger);
        IsBinary = HoldsOnly(column.Values, value => value is 0 or 1);
    }

    /// <summary>The rows of each run in turn.</summary>
    public Column Column { get; }

    /// <summary>For each run, whether its file has the column.</summary>
    public bool[] IsIn { get; }

    public string Name => Column.Name;

    /// <summary>Text, or codes such as a status.</summary>
    public bool IsCategorical =>
        Column.Kind == ValueKind.Text
        || (Column.Sample is SampleKind.None or SampleKind.Tag && ColumnWords.IsCode(Name) && IsWhole);

    public ReadOnlySpan<double> BaselineValues => Column.Values.AsSpan(.._baselineRowCount);

    public ReadOnlySpan<double> RunValues => Column.Values.AsSpan(_baselineRowCount..);

    public bool HasBaselineValues { get; }

    public bool HasRunValues { get; }

    public bool HasValues => HasBaselineValues || HasRunValues;

    public bool IsOnBothSides => HasBaselineValues && HasRunValues;

    /// <summary>All its values are whole numbers.</summary>
    public bool IsWhole { get; }

    /// <summary>All its values are 0 or 1.</summary>
    public bool IsBinary { get; }

    /// <summary>
    /// What some run holds in place of the baseline's kind of value, such as "text". Its rows are gaps.
    /// </summary>
    public string? Mismatch { get; private init; }

    /// <param name="versions">In each recording; null where it is absent. The baseline's come first.</param>
    /// <param name="runs">Their rows.</param>
    public static StackedColumn Of(Column?[] versions, Run[] runs)
    {
        Column[] present = [.. versions.OfType<Column>()];
        Column[] filled = Array.FindAll(present, column => HasAny(column.Values));
        Column model = filled.FirstOrDefault(present[0]);
        bool areCategories =
            filled.Any(column => column.Kind == ValueKind.Text)
            && (ColumnWords.IsCode(model.Name) || model.Kind == ValueKind.Boolean || !AreMeasuresAndText(filled));
        if (areCategories)
        {
            (model, versions) = WithSharedLabels(model, versions);
        }

        double?[] factors = Array.ConvertAll(versions, version => version is null ? null : Factor(version, model));
        Column? misfit = versions.Where((version, i) => version is not null && factors[i] is null).FirstOrDefault();
        Column stacked = model with
        {
            Name = present[^1].Name,
            Values = Stack(versions, factors, runs),
            Sample = present.Select(column => column.Sample).FirstOrDefault(IsStated, model.Sample),
            IsPartial = present.Any(column => column.IsPartial),
            IsIdle = present.Any(column => column.IsIdle),
            Problem = present.Select(column => column.Problem).FirstOrDefault(problem => problem is not null),
            Warnings = [.. present.SelectMany(column => column.Warnings).Distinct()],
        };
        stacked = stacked with { Sample = stacked.SampleByValues() };
        bool[] isIn = Array.ConvertAll(runs, run => versions[run.Recording] is not null);
        return new StackedColumn(stacked, isIn, runs.Where(run => run.IsBaseline).Sum(run => run.Rows.Length))
        {
            Mismatch = misfit is null ? null : $"{Describe(misfit)} in place of {Describe(model)}",
        };
    }

    /// <summary>The same column with other values.</summary>
    public StackedColumn With(double[] values) =>
        new(Column with { Values = values }, IsIn, _baselineRowCount) { Mismatch = Mismatch };

    /// <summary>Whether it is compared by the share of one of its two values.</summary>
    /// <param name="hasStatistics">The user chose the statistics, which numbers then get.</param>
    public bool IsFlag(bool hasStatistics) =>
        IsBinary
        && Column.Sample is not (SampleKind.Gauge or SampleKind.Trend)
        && (
            Column.Kind == ValueKind.Boolean
            || Column.Sample == SampleKind.Rate
            || (!hasStatistics && Column.Values.AsSpan().Contains(1))
        );

    private static bool IsStated(SampleKind kind) => kind is not (SampleKind.None or SampleKind.Unstated);

    private static bool HasAny(ReadOnlySpan<double> values) => Vectors.CountNaN(values) < values.Length;

    [MethodImpl(Compile.HotLoop)]
    private static bool HoldsOnly(double[] values, Func<double, bool> test)
    {
        foreach (double value in values)
        {
            if (!double.IsNaN(value) && !test(value))
            {
                return false;
            }
        }

        return true;
    }

    private static bool AreMeasuresAndText(Column[] columns) =>
        columns.Any(column => column.Kind is not (ValueKind.Text or ValueKind.Boolean));

    /// <summary>Each file numbers its categories apart, and may spell them in another case.</summary>
    public static (Column Model, Column?[] Versions) WithSharedLabels(Column model, Column?[] versions)
    {
        Column?[] texts = Array.ConvertAll(versions, version => version is null ? null : UnorderedCodes.Of(version));
        Column[] present = [.. texts.OfType<Column>()];
        bool caseMatters = present.Any(text =>
            text.Labels.Distinct(StringComparer.OrdinalIgnoreCase).Count() < text.Labels.Length
        );
        StringComparer spelling = caseMatters ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
        string[] labels = [.. present.SelectMany(text => text.Labels).Distinct(spelling).Order(StringComparer.Ordinal)];
        var places = labels.Select(KeyValuePair.Create).ToDictionary(spelling);

        Column Renumbered(Column text)
        {
            double[] placeOf = Array.ConvertAll(text.Labels, label => (double)places[label]);
            double Place(double value) => double.IsNaN(value) ? value : placeOf[(int)value];
            bool keepsNumbers = labels.Take(text.Labels.Length).SequenceEqual(text.Labels, spelling);
            return keepsNumbers ? text : text with { Values = Array.ConvertAll(text.Values, Place) };
        }

        Column shared = model with { Kind = ValueKind.Text, Labels = labels, Unit = "" };
        return (shared, Array.ConvertAll(texts, text => text is null ? null : Renumbered(text)));
    }

    /// <summary>What brings a column to the model's unit. Null if it holds another kind of value.</summary>
    private static double? Factor(Column column, Column model)
    {
        static bool IsPlain(Column one) => one.Kind is ValueKind.Number or ValueKind.Boolean;
        if (!HasAny(column.Values))
        {
            return 1;
        }

        if (column.Kind != model.Kind && !(IsPlain(column) && IsPlain(model)))
        {
            return null;
        }

        return column.Unit == "" || model.Unit == "" ? 1 : UnitConversion.Factor(column.Unit, model.Unit);
    }

    private static string Describe(Column column) =>
        column.Kind switch
        {
            ValueKind.Text => Wording.Line($"text such as '{Wording.Clip(Example(column))}'"),
            ValueKind.Date => "dates",
            ValueKind.Duration => "durations",
            _ => column.Unit == "" ? "numbers" : Wording.Line($"numbers in {column.Unit}"),
        };

    private static string Example(Column text) =>
        text.Labels.FirstOrDefault(label => NumberText.Parse(label) is null, text.Labels[0]);

    [MethodImpl(Compile.HotLoop)]
    private static double[] Stack(Column?[] versions, double?[] factors, Run[] runs)
    {
        double[] stacked = Vectors.Blank(runs.Sum(run => run.Rows.Length));
        int start = 0;
        foreach (Run run in runs)
        {
            if (factors[run.Recording] is { } factor)
            {
                double[] values = versions[run.Recording]!.Values;
                for (int i = 0; i < run.Rows.Length; i++)
                {
                    stacked[start + i] = values[run.Rows[i]] * factor;
                }
            }
            else
            {
                stacked.AsSpan(start, run.Rows.Length).Fill(double.NaN);
            }

            start += run.Rows.Length;
        }

        return stacked;
    }
}
