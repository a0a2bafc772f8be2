namespace Cloud.Core.Tables;

/// <summary>What one analysis gave on each group, in ascending order of the groups' values.</summary>
/// <param name="Outputs">Of the groups that could be analysed.</param>
/// <param name="Failures">Of the others. Each message starts with the name of its group.</param>
/// <param name="Warnings">On the rows that are in no group.</param>
internal sealed record GroupedRun<T>(
    IReadOnlyList<(string Group, T Output)> Outputs,
    IReadOnlyList<(string Group, CloudException Error)> Failures,
    IReadOnlyList<string> Warnings
);

/// <summary>Runs one analysis on each group of -GroupBy. A group that fails does not stop the others.</summary>
internal static class GroupedRun
{
    /// <param name="key">Its values name the groups.</param>
    /// <param name="analyse">Gets the rows of one group, and one thread.</param>
    /// <param name="scheduler">Shares its threads among the groups.</param>
    /// <param name="frequency">How many rows each row stands for. A group whose frequencies are all 0 is none.</param>
    /// <exception cref="CloudException">No row has a value for the key.</exception>
    public static GroupedRun<T> Of<T>(
        Column key,
        Func<int[], Scheduler, T> analyse,
        Scheduler scheduler,
        Column? frequency = null
    )
    {
        bool Occurs(int row) => frequency?.Values[row] != 0;
        (string Group, int[] Rows)[] groups = Array.FindAll(RowGroups.ByValue(key), group => group.Rows.Any(Occurs));
        if (groups.Length == 0)
        {
            throw CompleteRows.NoRows();
        }

        Outcome<T>[] outcomes = scheduler.Map(groups.Length, i =>
            Try(groups[i].Group, () => analyse(groups[i].Rows, scheduler.Serial))
        );
        return new GroupedRun<T>(
            [.. outcomes.Where(outcome => outcome.Error is null).Select(outcome => (outcome.Group, outcome.Output!))],
            [
                .. outcomes
                    .Where(outcome => outcome.Error is not null)
                    .Select(outcome => (outcome.Group, outcome.Error!)),
            ],
            UngroupedWarnings(key, frequency)
        );
    }

    private static Outcome<T> Try<T>(string group, Func<T> analyse)
    {
        try
        {
            return new(group, analyse(), Error: null);
        }
        catch (CloudException error)
        {
            var named = new CloudException(error.Error, $"{GroupLine.Of(group, error.Text)}", error);
            return new(group, Output: default, named);
        }
    }

    private static string[] UngroupedWarnings(Column key, Column? frequency)
    {
        IEnumerable<int> gaps = Enumerable.Range(0, key.Count).Where(row => double.IsNaN(key.Values[row]));

        // A row without a frequency is lost too, and counts as one.
        long ungrouped = (long)gaps.Sum(row => frequency?.Values[row] is >= 0 and var count ? count : 1);
        string rows = Wording.Count(ungrouped, "row");
        return ungrouped == 0 ? [] : [Wording.Line($"Left out {rows} with no value for '{key.Name}'.")];
    }

    private sealed record Outcome<T>(string Group, T? Output, CloudException? Error);
}
