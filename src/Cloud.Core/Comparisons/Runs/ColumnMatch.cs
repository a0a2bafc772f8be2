namespace Cloud.Core.Comparisons;

/// <summary>Finds the same column in several recordings: by the labels of its series, or else by its name.</summary>
internal static class ColumnMatch
{
    /// <summary>For each column that any recording has, its version in each. The last recording's come first.</summary>
    public static Column?[][] Across(IReadOnlyList<IReadOnlyList<Column>> recordings)
    {
        List<Column?[]> matches = [];
        Dictionary<string, Column?[]> byLabels = [];
        Dictionary<string, Column?[]> byName = new(ColumnNames.Alike);
        for (int recording = recordings.Count - 1; recording >= 0; recording--)
        {
            bool HasKnownLabels(Column column) => byLabels.ContainsKey(column.Series?.Key ?? "");
            foreach (Column column in recordings[recording].OrderByDescending(HasKnownLabels).ToArray())
            {
                Column?[]? match = byLabels.GetValueOrDefault(column.Series?.Key ?? "")
                    ?? byName.GetValueOrDefault(column.Name);
                if (match is null || match[recording] is not null || match.Any(other => DifferInCode(column, other)))
                {
                    match = new Column?[recordings.Count];
                    matches.Add(match);
                }

                match[recording] = column;
                byName.TryAdd(column.Name, match);
                if (column.Series is { } series)
                {
                    byLabels.TryAdd(series.Key, match);
                }
            }
        }

        return [.. matches];
    }

    /// <summary>A metric's only series has no labels in its name, yet its errors are not its successes.</summary>
    private static bool DifferInCode(Column column, Column? other) =>
        (column.Series, other?.Series) is ({ } own, { } others)
        && own.Labels.Any(label =>
            ColumnWords.IsCode(label.Key) && others.Labels.GetValueOrDefault(label.Key, label.Value) != label.Value
        );
}
