using static Cloud.Core.Tests.Comparisons.Logs;

namespace Cloud.Core.Tests.Comparisons;

public sealed class BrokenRunTests
{
    private const int Seeds = 6;

    public static TheoryData<string> Names => [.. Faults.All.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_gate_fails_for_the_right_reason(string name)
    {
        for (int seed = 1; seed <= Seeds; seed++)
        {
            Fault fault = Faults.All[name](new SeededRandom(seed));

            fault.Sides.AssertFails(fault.IsReason, $"Seed {seed}, with the defaults.");
            fault.Sides.AsAdvised().AssertFails(fault.IsReason, $"Seed {seed}, with Higher and 5%.");
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_harmless_change_hides_no_failure(string name)
    {
        for (int seed = 1; seed <= Seeds / 3; seed++)
        {
            var random = new SeededRandom(-seed);
            Fault fault = Faults.All[name](random);
            foreach ((string change, Sides sides) in HarmlessChanges(fault.Sides.AsAdvised(), random))
            {
                sides.AssertFails(fault.IsReason, $"Seed {seed}, with {change}.");
            }
        }
    }

    private static (string Change, Sides Sides)[] HarmlessChanges(Sides sides, SeededRandom random)
    {
        Column[] WithMetric(Column[] table, string name) =>
            [.. table, Numbers(name, table[0].Count, _ => random.Normal(50, 1))];
        Column[] WithIds(Column[] table) =>
            [.. table, Texts("request_id", table[0].Count, _ => $"r{random.Uniform()}")];
        Column[] WithBuild(Column[] table, string build) => [.. table, Texts("version", table[0].Count, _ => build)];
        int since = sides.Options.Since is DateTime start
            ? (int)(start - (DateTime)sides.Runs[0][0][0]!).TotalMinutes
            : 0;
        Column[] Scaled(Column[] run, string name, double factor) =>
            run.Changed(name, (value, row) => row < since ? value : factor * value);
        Column[] Nudged(Column[] run) => Scaled(Scaled(Scaled(run, "elapsed", 1.03), "latency", 1.03), "ns", 1.03);

        Sides wider = sides.MapBoth(table => WithMetric(table, "memory"));
        return
        [
            ("another healthy metric", wider),
            ("another metric that got better", wider.MapRuns(run => Scaled(run, "memory", 0.5))),
            ("a metric that only the run has", sides.MapRuns(run => WithMetric(run, "added"))),
            ("an identifier", sides.MapBoth(WithIds)),
            ("a constant label", sides.MapBoth(table => WithBuild(table, "v1"))),
            ("a rise of 3%", sides.MapRuns(Nudged)),
        ];
    }
}
