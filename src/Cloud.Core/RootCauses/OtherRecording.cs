using Cloud.Core.Metrics;
using Cloud.Core.Reading;

namespace Cloud.Core.RootCauses;

/// <summary>A baseline that was recorded apart from the incident.</summary>
internal sealed class OtherRecording
{
    private readonly Dictionary<string, Column> _byName;
    private readonly Dictionary<string, Column> _byLabels;

    private OtherRecording(Recording recording, Dictionary<string, Column> byName)
    {
        Recording = recording;
        _byName = byName;
        _byLabels = byName
            .Values.Where(column => column.Series is not null)
            .DistinctBy(column => column.Series!.Key)
            .ToDictionary(column => column.Series!.Key);
    }

    public Recording Recording { get; }

    /// <param name="columns">Without a time, the rows are taken in the order they have.</param>
    /// <param name="incident">The grid to be compared with.</param>
    /// <param name="keys">The incident's columns that name a host.</param>
    public static OtherRecording Of(IReadOnlyList<Column> columns, TimeGrid incident, IReadOnlyList<Column> keys)
    {
        var byName = columns
            .DistinctBy(column => column.Name, ColumnNames.Alike)
            .ToDictionary(column => column.Name, ColumnNames.Alike);
        IEnumerable<double> rowNumbers = Enumerable
            .Range(0, columns.Count == 0 ? 0 : columns[0].Count)
            .Select(row => (double)row);
        Column time = byName.GetValueOrDefault(incident.Times.Name) ?? Column.FromNumbers("row", rowNumbers);
        Column[] ownKeys = [.. keys.Select(key => byName.GetValueOrDefault(key.Name)).OfType<Column>()];
        Column[] measures = [.. byName.Values.Except([time, .. ownKeys])];
        return new OtherRecording(Recording.Of(ownKeys, groups => incident.Like(time, measures, groups)), byName);
    }

    /// <summary>
    /// The column of the same labels, or else of the same name, in the same unit. Null if there is none.
    /// </summary>
    public Column? Counterpart(Column column)
    {
        Column? other = _byLabels.GetValueOrDefault(column.Series?.Key ?? "") ?? _byName.GetValueOrDefault(column.Name);
        SampleKind sample = column.SampleByValues();
        if (sample != SampleKind.None)
        {
            // Both recordings are summed up alike, and a Counter without samples is 0.
            double[] none = Vectors.Filled(Recording.Grid.Recorded.Count, double.NaN);
            other ??= sample == SampleKind.Counter ? column with { Values = none } : null;
            other = other is null ? null : other with { Sample = sample };
        }

        bool isAlike = other is not null && (column.Kind == other.Kind || IsEmpty(column) || IsEmpty(other));
        return isAlike ? InUnitsOf(column, other!) : null;
    }

    private static bool IsEmpty(Column column) => !column.Values.Any(double.IsFinite);

    /// <summary>Each file's column is in the smallest unit that it has, which may differ.</summary>
    private static Column InUnitsOf(Column model, Column column)
    {
        if (column.Unit == model.Unit || column.Unit.Length == 0 || model.Unit.Length == 0)
        {
            return column;
        }

        double factor = UnitConversion.Factor(column.Unit, model.Unit) ?? 1;
        return column with { Values = Array.ConvertAll(column.Values, value => value * factor) };
    }
}
