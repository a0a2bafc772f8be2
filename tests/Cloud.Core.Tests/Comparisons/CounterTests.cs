using static Cloud.Core.Tests.Comparisons.Logs;

namespace Cloud.Core.Tests.Comparisons;

public sealed class CounterTests
{
    private const int Rows = 120;

    [Theory]
    [InlineData("errors_total", 50_000)]
    [InlineData("errors_total", 0)]
    [InlineData("errors_count", 50_000)]
    [InlineData("slow_bucket{le=\"1\"}", 50_000)]
    public void A_counter_that_was_flat_fails_when_it_starts_to_grow(string name, double start) =>
        Sides
            .Of(Log(_ => 50_000, name), Log(row => start + (6 * row), name))
            .AsAdvised()
            .AssertFails(failure => failure is { Before: 0, After: 0.1, Unit: "/s" });

    [Fact]
    public void So_it_does_within_one_log() =>
        Sides
            .Since(80, [Numbers("errors_total", Rows, row => 50_000 + (6 * Math.Max(0, row - 80)))])
            .AsAdvised()
            .AssertFails(failure => failure is { Before: 0, After: 0.1 });

    [Theory]
    [InlineData("errors_total")]
    [InlineData("wait_sum", "wait_count")]
    public void An_idle_counter_passes_at_any_level_and_through_a_reset(params string[] names)
    {
        Sides.Of(Log(_ => 7, names), Log(_ => 12, names)).AssertPasses();
        Sides.Of(Log(_ => 7, names), Log(row => row < 30 ? 7 : 0, names)).AssertPasses();
    }

    [Fact]
    public void A_count_of_things_is_compared_by_its_level() =>
        Sides
            .Of(Log(_ => 3, "replica_count"), Log(_ => 5, "replica_count"))
            .AssertFails(failure => failure is { Before: 3, After: 5 });

    [Fact]
    public void So_is_a_total_that_goes_up_and_down() =>
        Sides
            .Of(Log(_ => 10, "open_total"), Log(row => 20 + (row % 3), "open_total"))
            .AssertFails(failure => failure is { Before: 10, After: 21 });

    [Fact]
    public void Any_fall_is_a_reset()
    {
        static double Total(int row) =>
            row switch
            {
                < 20 => 90_000 + (600 * row),
                20 => 620,
                < 80 => 600 * (row - 20),
                _ => (600 * 59) + (180 * (row - 79)),
            };

        Sides
            .Since(80, [Numbers("requests_total", Rows, Total)])
            .AssertFails(failure => failure is { Before: 10, After: 3 });
    }

    private static Column[] Log(Func<int, double> value, params string[] names) =>
        [Clock(Rows), .. names.Select(name => Numbers(name, Rows, value))];
}
