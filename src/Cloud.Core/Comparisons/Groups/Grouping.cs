namespace Cloud.Core.Comparisons;

/// <summary>
/// Finds the endpoints, hosts or benchmarks of a table. A designed table, such as a suite of benchmarks or a panel of
/// hosts, is split by all its keys together, and has no meaningful whole. A sample, such as a log of requests, is
/// compared as a whole and by each key.
/// </summary>
internal sealed class Grouping
{
    /// <param name="table">The runs.</param>
    /// <param name="free">The columns that have no role, and are no identifiers.</param>
    /// <param name="options">Checked.</param>
    public Grouping(RunTable table, StackedColumn[] free, ComparisonOptions options)
    {
        StackedColumn[] named = [.. (options.GroupBy ?? []).Select(table.Named)];
        StackedColumn[] hosts = KeyColumns.Hosts(table, free, options.Sources);
        IsNamed = named.Length > 0;

        // Rows with a label are the results of builds, however irregular their times are.
        IsEvents = options.Label is null && RowTiming.AreEvents(table, [.. named, .. hosts]);
        IsHistory = RowTiming.IsDailyOrRarer(table);

        // A label in a sampler's log is a state, which is compared and does not split the series.
        bool isTimed = table.Clock is not null;
        bool isOneSeries =
            isTimed && !IsEvents && !RowTiming.TimesRepeat(table) && !RowTiming.LabelsRepeat(table, options.Label);
        bool findsKeys = !IsNamed && !isOneSeries;
        StackedColumn[] keys = findsKeys ? [.. hosts.Union(KeyColumns.Labels(free))] : [.. named.Union(hosts)];

        var design = new Design(table);
        IsDesigned =
            !IsEvents
            && !table.IsOfSamples
            && (isTimed || keys.Any(KeyColumns.IsBenchmarkName) || design.IsBalanced(keys));
        if (IsDesigned || IsNamed)
        {
            Keys = findsKeys ? design.WithSettings(keys, free) : keys;
            Column[] values = Array.ConvertAll(Keys, key =>
                IsEvents || table.IsOfSamples ? UrlPaths.AsEndpoints(key.Column) : key.Column
            );
            Groups = Keys.Length == 0 ? [] : [.. GroupsOf(table, RowGroups.Of(values, table.RowCount), prefix: "")];
        }
        else
        {
            Column[] values = KeyColumns.WorthSplitting(keys.Select(key => UrlPaths.AsEndpoints(key.Column)));
            Keys = Array.FindAll(keys, key => Array.Exists(values, kept => kept.Name == key.Name));
            string PrefixOf(Column key) => Keys.Length > 1 ? $"{key.Name}=" : "";
            Groups = [.. values.SelectMany(key => GroupsOf(table, SampleGroups.Of(key), PrefixOf(key)))];
        }

        // The samples that have none of the tags belong to the whole test. An incident has a series for them.
        if (table.IsOfSamples && !(IsNamed && options.ComparesKeys))
        {
            string untagged = string.Join(' ', Keys.Select(_ => RowGroups.Unnamed));
            bool IsUntagged(RowGroup group) =>
                group.Name == untagged || Keys.Any(key => group.Name == $"{key.Name}={RowGroups.Unnamed}");
            Groups = Array.FindAll(Groups, group => !IsUntagged(group));
        }

        Whole = IsDesigned && Groups.Length > 0 ? null : new RowGroup(Name: null, table.AllParts);
    }

    /// <summary>Each row is a request or an event of its own, and no reading of a sampler.</summary>
    public bool IsEvents { get; }

    /// <summary>It gains a row a day or less often, as a log of nightly builds does, and so has no length.</summary>
    public bool IsHistory { get; }

    /// <summary>The sizes of the groups were set by whoever made the table, and are no chance draws.</summary>
    public bool IsDesigned { get; }

    /// <summary>The user named the keys.</summary>
    public bool IsNamed { get; }

    public StackedColumn[] Keys { get; }

    public RowGroup[] Groups { get; }

    /// <summary>Null if it is only a mix of unlike groups.</summary>
    public RowGroup? Whole { get; }

    private static IEnumerable<RowGroup> GroupsOf(
        RunTable table,
        IEnumerable<KeyValuePair<string, int[]>> groups,
        string prefix
    ) => groups.Select(group => new RowGroup(prefix + group.Key, table.ByRun(group.Value)));
}
