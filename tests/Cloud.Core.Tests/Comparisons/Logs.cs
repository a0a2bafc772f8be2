namespace Cloud.Core.Tests.Comparisons;

/// <summary>Seeded columns of samplers and benchmarks.</summary>
internal static class Logs
{
    public const string Time = "time";

    private static readonly DateTime Start = new(2026, 3, 2);

    public static Column Clock(int rows, double seconds = 60) =>
        Column.FromValues(Time, Enumerable.Range(0, rows).Select(row => Start.AddSeconds(row * seconds)));

    public static Column Numbers(string name, int rows, Func<int, double> value) =>
        Column.FromNumbers(name, Enumerable.Range(0, rows).Select(value));

    public static Column Texts(string name, int rows, Func<int, string> value) =>
        Column.FromValues(name, Enumerable.Range(0, rows).Select(value));

    public static Column Changed(this Column column, Func<double, int, double> change) =>
        column with
        {
            Values = [.. column.Values.Select(change)],
        };

    public static Column[] Changed(this Column[] table, string name, Func<double, int, double> change) =>
        Array.ConvertAll(table, column => column.Name == name ? column.Changed(change) : column);

    public static Column[] Where(this Column[] table, Predicate<int> keeps)
    {
        int[] rows = Array.FindAll([.. Enumerable.Range(0, table[0].Count)], keeps);
        return Array.ConvertAll(table, column => column.Take(rows));
    }

    /// <summary>
    /// Requests as JMeter logs them: five a second at random, to three endpoints, of which 0.5% fail.
    /// </summary>
    public static Column[] Requests(SeededRandom random, int rows = 600)
    {
        string[] labels = ["cart", "home", "search"];
        int[] endpoints = [.. Enumerable.Range(0, rows).Select(_ => random.Integer(0, labels.Length - 1))];
        bool[] succeeded = [.. Enumerable.Range(0, rows).Select(_ => random.Uniform() > 0.005)];
        double now = 1_772_442_000_000;
        return
        [
            Numbers("timeStamp", rows, _ => now += Math.Round(-200 * Math.Log(1 - random.Uniform()))),
            Numbers("elapsed", rows, row => Math.Round((80 - (15 * endpoints[row])) * Math.Exp(random.Normal(0, 0.3)))),
            Texts("label", rows, row => labels[endpoints[row]]),
            Numbers("responseCode", rows, row => succeeded[row] ? 200 : 500),
            Column.FromValues("success", succeeded),
        ];
    }

    /// <summary>Two steady metrics, read once a minute.</summary>
    public static Column[] Readings(SeededRandom random, int rows = 300) =>
        [
            Clock(rows),
            Numbers("latency", rows, _ => random.Normal(100, 5)),
            Numbers("cpu", rows, _ => random.Normal(40, 3)),
        ];

    /// <summary>Those metrics for three hosts, with a row for each host in each minute.</summary>
    public static Column[] Hosts(SeededRandom random, int minutes = 100)
    {
        const int Count = 3;
        Column clock = Clock(minutes).Take([.. Enumerable.Range(0, Count * minutes).Select(row => row / Count)]);
        return [clock, Texts("host", clock.Count, row => $"web{row % Count}"), .. Readings(random, clock.Count)[1..]];
    }

    /// <summary>Benchmarks that each take twice as long as the one before, give or take 2%.</summary>
    public static Column[] Suite(SeededRandom random, int benchmarks, int samples) =>
        [
            Texts("benchmark", benchmarks * samples, row => $"Parse{row / samples}"),
            Numbers("ns", benchmarks * samples, row => Math.Pow(2, row / samples % 20) * random.Normal(100, 2)),
        ];
}
