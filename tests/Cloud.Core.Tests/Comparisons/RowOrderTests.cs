using static Cloud.Core.Tests.Comparisons.Logs;

namespace Cloud.Core.Tests.Comparisons;

public sealed class RowOrderTests
{
    private static readonly Dictionary<string, Func<SeededRandom, Sides>> Kinds = new()
    {
        ["requests stamped to the second"] = random => LoadTests(random, runs: 1),
        ["the mean"] = random => LoadTests(random, runs: 1).With(options => options with { Statistics = ["Mean"] }),
        ["three runs"] = random => LoadTests(random, runs: 3),
        ["a given column"] = random => LoadTests(random, runs: 1).With(options => options with { Given = ["label"] }),
        ["a given column in three runs"] = random =>
            LoadTests(random, runs: 3).With(options => options with { Given = ["label"] }),
        ["hosts"] = random =>
            Sides.Of(Hosts(random), Hosts(random).Changed("cpu", (cpu, row) => cpu + (row / 100)), Time),
        ["requests since a time"] = random => Split(Stamped(random, seconds: 1, rows: 1500), row: 900),
        ["few moments since a time"] = random => Split(Stamped(random, seconds: 40, rows: 1200), row: 700),
        ["one moment a side"] = random =>
            Sides.Of(Stamped(random, seconds: 1e6), Stamped(random, seconds: 1e6), "timeStamp"),
    };

    public static TheoryData<string> Names => [.. Kinds.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Timed_rows_give_the_same_results_in_any_order_and_on_any_threads(string name)
    {
        var random = new SeededRandom(1);
        Sides sides = Kinds[name](random);
        Column[] Shuffled(Column[] table)
        {
            int[] rows = [.. Enumerable.Range(0, table[0].Count)];
            random.Shuffle<int>(rows);
            return Array.ConvertAll(table, column => column.Take(rows));
        }

        Assert.NotEmpty(sides.Results());
        Assert.Equal(sides.Printed("G10"), sides.MapBoth(Shuffled).Printed("G10"));
        Assert.Equal(sides.Printed(), sides.With(options => options with { ThrottleLimit = 4 }).Printed());
    }

    private static Column[] Stamped(SeededRandom random, double seconds, int rows = 600) =>
        Requests(random, rows)
            .Changed("timeStamp", (time, _) => time - (time % (1000 * seconds)))
            .Changed("elapsed", (value, row) => value * (1 + (0.3 * Math.Sin(row / 50.0))));

    private static Sides LoadTests(SeededRandom random, int runs)
    {
        Column[][] Side() => [.. Enumerable.Range(0, runs).Select(_ => Stamped(random, seconds: 1))];
        return Sides
            .Of(Side(), Side(), "timeStamp")
            .MapRuns(run => run.Changed("elapsed", (value, row) => row > 200 ? 2 * value : value));
    }

    private static Sides Split(Column[] log, int row) => new([log], new() { Time = log[0].Name, Since = log[0][row] });
}
