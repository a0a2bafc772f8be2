using Cloud.Core.Reading;

namespace Cloud.Core.Comparisons;

/// <summary>
/// Gives each recording the labelled counters that it lacks because they counted nothing. Those of a target that is new
/// or gone stay absent. See <see cref="CounterFamilies"/>.
/// </summary>
internal static class AbsentCounters
{
    /// <summary>The columns to add to each recording.</summary>
    public static List<Column>[] Of(IReadOnlyList<IReadOnlyList<Column>> recordings)
    {
        List<Column>[] absent = [.. recordings.Select(_ => new List<Column>())];
        Column?[][] matches = ColumnMatch.Across([.. recordings.Select(columns => columns.Where(MayCount).ToArray())]);

        // A pod that was replaced may be matched by name, so a series belongs to the family of each of its versions.
        ILookup<string, Column?[]> families = (
            from versions in matches
            from family in versions.OfType<Column>().Select(CounterFamilies.FamilyOf).Distinct()
            select (family, versions)
        ).ToLookup(member => member.family, member => member.versions);
        foreach (Column?[] versions in matches.Where(versions => versions.Contains(null)))
        {
            int own = Array.FindLastIndex(versions, version => version is not null);
            Column model = versions[own]!;
            Column?[][] siblings = [.. families[CounterFamilies.FamilyOf(model)].Where(one => one[own] is not null)];
            foreach (int recording in Enumerable.Range(0, versions.Length).Where(i => versions[i] is null))
            {
                Column[] family = [.. siblings.Select(sibling => sibling[recording]).OfType<Column>()];
                bool isReported = family.Length > 0 && !family.Any(column => column.IsPartial);
                absent[recording].AddRange(isReported ? Idle(model, family) : []);
            }
        }

        return absent;
    }

    private static bool MayCount(Column column) => IsDigest(column) || RunningTotal.IsNamedSo(column.Name);

    private static bool IsDigest(Column column) => column.Series is { Digest: not HistogramDigest.None };

    /// <summary>A histogram without observations has no mean and no shares, and its count tells of that.</summary>
    private static Column[] Idle(Column model, Column[] family)
    {
        int rows = family[0].Count;
        Column blank = model with { Values = Vectors.Filled(rows, double.NaN), Warnings = [] };
        if (IsDigest(model))
        {
            return [blank with { IsPartial = true }];
        }

        double TotalAt(int row) => CounterFamilies.HasValue(family, row) ? 0 : double.NaN;
        return CounterFamilies.IsLabelledCounter(model, Enumerable.Range(0, model.Count))
            ? [blank with { Values = [.. Enumerable.Range(0, rows).Select(TotalAt)] }]
            : [];
    }
}
