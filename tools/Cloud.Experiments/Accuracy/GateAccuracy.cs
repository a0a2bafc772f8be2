using Cloud.Core;
using Cloud.Core.Numerics;
using static Cloud.Experiments.DocPage;

namespace Cloud.Experiments;

/// <summary>Measures how often a gate fails a build that is the same, and one that is worse.</summary>
internal static class GateAccuracy
{
    private const double Minimum = 0.05;
    private const int Processes = 10;

    private static readonly ComparisonOptions Gate = new()
    {
        Worse = ChangeDirection.Higher,
        MinimumChange = Minimum,
        ThrottleLimit = 1,
    };

    public static void Real(DocPage page, PublicData data)
    {
        page.Write(
            "gates",
            Table(
                ["Data", "The run", "The gate fails", "Baseline: a mean that is 5% higher"],
                [.. JavaRows(data), .. NightRows(data), .. LoadTestRows(data)]
            )
        );
    }

    public static void Incidents(DocPage page, PublicData data)
    {
        (string System, Incident Log)[] logs =
        [
            .. from system in IncidentFit.Systems
            let faults = data.Incidents(system)
            from log in faults.Concat(faults.Select((fault, i) => fault.QuietWindow(i)).OfType<Incident>())
            select (system, log),
        ];
        ComparisonResult[][] found = Trials.Run(logs.Length, i => Failures(logs[i].Log));
        string Count(string? system, bool isQuiet)
        {
            int[] some =
            [
                .. Enumerable
                    .Range(0, logs.Length)
                    .Where(i =>
                        (system is null || logs[i].System == system) && logs[i].Log.Roots.Length == 0 == isQuiet
                    ),
            ];
            return $"{some.Count(i => found[i].Length > 0)} of {some.Length}";
        }

        object[] Row(string? system) =>
            [system ?? "**The ten systems**", Count(system, isQuiet: false), Count(system, isQuiet: true)];
        page.Write(
            "gates on incidents",
            Table(
                ["System", "Faults that fail", "Quiet windows that fail"],
                [.. IncidentFit.Systems.Select(Row), Row(null)]
            )
        );
    }

    public static void Generated(DocPage page)
    {
        const int Logs = 400;
        object[] Row(string name, Func<int, Incident> fault, Func<int, Incident> calm)
        {
            string Failing(Func<int, Incident> draw) =>
                Percent(Trials.Run(Logs, seed => Failures(draw(seed)).Length > 0).Share(fails => fails));
            return [name, Failing(fault), Failing(calm)];
        }

        page.Write(
            "generated gates",
            Table(
                ["Logs", "Faults that fail, %", "Healthy logs that fail, %"],
                [
                    Row("Steady", SteadyLogs.Fault, SteadyLogs.NoFault),
                    Row("Drifting", seed => RandomIncidents.Fault(seed), RandomIncidents.NoFault),
                ]
            )
        );
    }

    private static ComparisonResult[] Failures(Incident log)
    {
        var options = new ComparisonOptions
        {
            Time = log.Time.Name,
            Since = log.Since,
            Until = log.Until,
            Target = log.Target,
            ThrottleLimit = 1,
        };
        return [.. RunComparison.Run([log.Time, .. log.Columns], options).Results.Where(result => result.IsWorse)];
    }

    private static ComparisonResult[] Failures(Column[][] baseline, Column[][] runs) =>
        [.. RunComparison.Run(runs, Gate with { Baseline = baseline }).Results.Where(result => result.IsWorse)];

    private static bool MeanRose(IEnumerable<double> before, IEnumerable<double> after) =>
        after.Average() > (1 + Minimum) * before.Average();

    private static object[] Row(string data, string run, (bool Gate, bool Baseline)[] trials)
    {
        string Count(int count) =>
            trials.Length > 100 ? $"{Percent((double)count / trials.Length)}%" : $"{count} of {trials.Length}";
        return [data, run, Count(trials.Count(trial => trial.Gate)), Count(trials.Count(trial => trial.Baseline))];
    }

    /// <summary>Each benchmark's processes are dealt to the two sides in five ways.</summary>
    private static IEnumerable<object[]> JavaRows(PublicData data)
    {
        const int Deals = 5;
        double[][][] benchmarks = data.Processes();
        (bool, bool) Trial(int number, int perSide, double factor)
        {
            double[][] processes = benchmarks[number / Deals];
            int[] order = [.. Enumerable.Range(0, Processes)];
            new SeededRandom(number).Shuffle<int>(order);
            double[][] before = [.. order.Take(perSide).Select(i => processes[i])];
            double[][] after =
            [
                .. order.TakeLast(perSide).Select(i => Array.ConvertAll(processes[i], value => factor * value)),
            ];
            static Column[][] Runs(double[][] side) =>
                Array.ConvertAll(side, values => new[] { Column.FromNumbers("elapsed", values) });
            return (
                Failures(Runs(before), Runs(after)).Length > 0,
                MeanRose(before.SelectMany(run => run), after.SelectMany(run => run))
            );
        }

        return from side in new (string Name, int Count)[]
            {
                ("five processes", 5),
                ("three processes", 3),
                ("one process", 1),
            }
            from change in new (string Name, double Factor)[]
            {
                ("The same build", 1),
                ("10% slower", 1.1),
                ("25% slower", 1.25),
                ("20% faster", 0.8),
            }
            select Row(
                $"Java, {side.Name} a side",
                change.Name,
                Trials.Run(benchmarks.Length * Deals, number => Trial(number, side.Count, change.Factor))
            );
    }

    /// <summary>A slower benchmark counts as caught only if the gate names it.</summary>
    private static IEnumerable<object[]> NightRows(PublicData data)
    {
        const int Picks = 20;
        Table[] nights = data.Nights();
        (bool, bool) Trial(int night, int? seed)
        {
            (Table before, Table after) = (nights[night], nights[night + 1]);
            string[] names = after["benchmark"].Labels;
            string? slower = seed is null ? null : names[new SeededRandom(seed.Value).Integer(0, names.Length - 1)];
            Column times = after["ns"] with
            {
                Values =
                [
                    .. after["ns"].Values.Select((ns, row) => Equals(after["benchmark"][row], slower) ? 1.1 * ns : ns),
                ],
            };
            IEnumerable<double> Of(Table table, Column ns, string name) =>
                ns.Values.Where((_, row) => Equals(table["benchmark"][row], name));
            bool Rose(string name) => MeanRose(Of(before, before["ns"], name), Of(after, times, name));
            ComparisonResult[] failures = Failures(
                [
                    [.. before.Columns],
                ],
                [
                    [after["benchmark"], times],
                ]
            );
            return slower is null
                ? (failures.Length > 0, names.Any(Rose))
                : (failures.Any(failure => failure.Group == slower), Rose(slower));
        }

        const string Name = "Go, one night against the next";
        int pairs = nights.Length - 1;
        yield return Row(Name, "The same build", Trials.Run(pairs, night => Trial(night, seed: null)));
        yield return Row(
            Name,
            "One of 101 is 10% slower",
            Trials.Run(pairs * Picks, number => Trial(number / Picks, number))
        );
    }

    /// <summary>A fault counts as caught only for the right reason.</summary>
    private static IEnumerable<object[]> LoadTestRows(PublicData data)
    {
        string[] same = ["same-a", "same-b", "same-c"];
        (string File, string Name, Func<ComparisonResult, bool> IsReason)[] runs =
        [
            ("slow10", "10% slower", failure => failure is { Column: "elapsed" }),
            ("slow25", "25% slower", failure => failure is { Column: "elapsed", Statistic: "Median" }),
            ("tail", "One request in twenty waits", failure =>
                failure is { Column: "elapsed", Statistic: "P95" or "P99" or "Share" }
            ),
            ("errors", "3% fail", failure => failure is { Column: "success" }),
            ("checkout", "One endpoint is 40% slower", failure => failure is { Column: "elapsed", Group: "/checkout" }),
            ("fast20", "20% faster", _ => true),
        ];
        (bool, bool) Trial(string baseline, string run, Func<ComparisonResult, bool> isReason)
        {
            (Table before, Table after) = (data.Read($"load-tests/{baseline}.csv"), data.Read($"load-tests/{run}.csv"));
            return (
                Failures(
                        [
                            [.. before.Columns],
                        ],
                        [
                            [.. after.Columns],
                        ]
                    )
                    .Any(isReason),
                MeanRose(before["elapsed"].Values, after["elapsed"].Values)
            );
        }

        const string Name = "Load tests";
        yield return Row(
            Name,
            "The same build",
            [.. from first in same from second in same where first != second select Trial(first, second, _ => true)]
        );
        foreach ((string file, string name, Func<ComparisonResult, bool> isReason) in runs)
        {
            yield return Row(Name, name, [.. same.Select(baseline => Trial(baseline, file, isReason))]);
        }
    }
}
