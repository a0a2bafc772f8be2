using Cloud.Core.Reading;

namespace Cloud.Core.Tables;

/// <summary>Finds the column that holds a table's time, which may be split into a date and a time of day.</summary>
internal static class TimeColumn
{
    private static readonly HashSet<string> Names = Set(
        "time timestamp _time @timestamp datetime date ts timegenerated zeit"
    );
    private static readonly HashSet<string> DayNames = Set("date day datum fecha jour");
    private static readonly HashSet<string> TimeOfDayNames = Set("time zeit uhrzeit heure hora");

    /// <summary>A nested JSON property counts by its last part.</summary>
    public static bool IsUsualName(string name) => Names.Contains(name[(name.LastIndexOf('.') + 1)..]);

    /// <summary>The first column with a usual name for a time, or -1.</summary>
    public static int ByName(string[] names) => Array.FindIndex(names, IsUsualName);

    /// <summary>The columns that may turn out to hold the time or a part of it, the likeliest first.</summary>
    /// <param name="names">The header.</param>
    /// <param name="name">What the user calls the time, if anything.</param>
    public static int[] Candidates(string[] names, string? name)
    {
        int[] named = name is null || IsLeftOpen(names, name) ? [] : ColumnNames.Matches(names, name);
        int[] times = named.Length > 0 ? named : TimeChoice.Guesses(names);
        IEnumerable<int> companions = times.SelectMany(time => Companions(names, time));

        // A date that is only guessed may have its clock after it, under any name.
        IEnumerable<int> clocks = named.Length > 0 ? [] : times.Select(time => time + 1).Where(i => i < names.Length);
        return [.. times.Concat(companions).Concat(clocks).Distinct()];
    }

    /// <summary>-Time Time needs no column of that name: it then means whichever holds the time.</summary>
    public static bool IsLeftOpen(string[] names, string? name) =>
        SectionRoles.TimeName.Equals(name, StringComparison.OrdinalIgnoreCase)
        && !ColumnNames.IsNamed(names, name)
        && !names.Any(PerfmonTime.IsName);

    /// <summary>By the values, or else by a usual name. Null if no column with cells holds times.</summary>
    public static int? Find(RawTable table) =>
        TimeChoice
            .Ranked(table)
            .Concat(
                Enumerable
                    .Range(0, table.Names.Length)
                    .Where(i => table.Stores[i] is not null && IsUsualName(table.Names[i]))
            )
            .Cast<int?>()
            .FirstOrDefault();

    /// <summary>The columns that may hold the other half of a time: by their names, or just before it.</summary>
    public static IEnumerable<int> Companions(string[] names, int time) =>
        Enumerable
            .Range(0, names.Length)
            .Where(i =>
                i != time && (DayNames.Contains(names[i]) || TimeOfDayNames.Contains(names[i]) || i == time - 1)
            );

    /// <summary>A time of day with its date, or a date that repeats with its time of day. Otherwise as it is.</summary>
    public static Column Joined(Column time, IEnumerable<Column> companions, ReadLog log)
    {
        bool needsDay = IsTimeOfDay(time);
        bool needsTimeOfDay = IsDay(time) && time.Values.Distinct().Count() < time.Count;
        if (!needsDay && !needsTimeOfDay)
        {
            return time;
        }

        Column? other = needsDay
            ? companions.FirstOrDefault(column => IsDay(column) || IsUnclearDay(column))
            : companions.FirstOrDefault(column => IsTimeOfDay(column) && TimeOfDayNames.Contains(column.Name));
        if (other is null)
        {
            return time;
        }

        log.Note($"The time is '{time.Name}' together with '{other.Name}'.");
        return (needsDay ? other : time) with
        {
            Name = time.Name,
            Values = other.Problem is null ? [.. time.Values.Zip(other.Values, (a, b) => a + b)] : other.Values,
            Warnings = [.. time.Warnings, .. other.Warnings],
        };
    }

    public static bool IsTimeOfDay(Column column) =>
        column.Kind == ValueKind.Duration && !column.Values.Any(seconds => seconds is < 0 or > DateText.SecondsPerDay);

    public static bool IsDay(Column column) =>
        column.Kind == ValueKind.Date && !column.Values.Any(seconds => Math.Abs(seconds % DateText.SecondsPerDay) > 0);

    private static HashSet<string> Set(string words) => new(words.Split(' '), StringComparer.OrdinalIgnoreCase);

    private static bool IsUnclearDay(Column column) => column.Problem is not null && DayNames.Contains(column.Name);
}
