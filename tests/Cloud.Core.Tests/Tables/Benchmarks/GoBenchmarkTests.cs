namespace Cloud.Core.Tests.Tables;

public class GoBenchmarkTests : BenchmarkScratch
{
    private const string Banner = "goos: linux\ngoarch: amd64\npkg: shop/cart\ncpu: Some CPU @ 2.00GHz\n";

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    public void Each_result_is_a_row_and_each_unit_a_column(string lineEnd)
    {
        string text =
            Banner
            + "BenchmarkAdd-8   \t 1000\t  1.250 ns/op\t  16 B/op\t  1 allocs/op\n"
            + "BenchmarkAdd-8   \t 2000\t  1.500 ns/op\t  16 B/op\t  1 allocs/op\n"
            + "--- BENCH: BenchmarkAdd-8\n    cart_test.go:9: added 3 items\n"
            + "BenchmarkSum/n-10-8\t   30\t  4100 ns/op\t 2.44 MB/s\t 0.5 hits\n"
            + "PASS\nok  \tshop/cart\t2.1s";
        Table table = Compared(text.ReplaceLineEndings(lineEnd));

        Assert.Equal(
            "Benchmark=BenchmarkAdd BenchmarkAdd BenchmarkSum/n-10; ns/op=1.25 1.5 4100; B/op=16 16 _; "
                + "allocs/op=1 1 _; MB/s=_ _ 2.44; hits=_ _ 0.5; Iterations=1000 2000 30",
            Show(table)
        );
        Assert.Empty(table.Warnings);
    }

    [Fact]
    public void The_package_and_the_processors_are_named_only_where_they_tell_results_apart()
    {
        Table table = Compared(
            Banner
                + "BenchmarkA 1 1 ns/op\nBenchmarkA-2 1 2 ns/op\npkg: shop/pay\nBenchmarkA 1 3 ns/op\nBenchmarkB 1 4 ns/op"
        );
        Assert.Equal("shop/cart.BenchmarkA BenchmarkA-2 shop/pay.BenchmarkA BenchmarkB", Show(table["Benchmark"]));
    }

    [Fact]
    public void Names_that_differ_in_case_stay_apart() =>
        Assert.Equal(
            "BenchmarkF/%x BenchmarkF/%X",
            Show(Compared("BenchmarkF/%x-4 1 1 ns/op\nBenchmarkF/%X-4 1 2 ns/op")["Benchmark"])
        );

    [Fact]
    public void Output_between_a_name_and_its_count_loses_no_result()
    {
        Table table = Compared(
            Banner
                + "BenchmarkA-2 \tconnected\n3 4 retries\n     100\t  51 ns/op\nBenchmarkB-2 \tready     200\t  62 ns/op"
        );
        Assert.Equal("Benchmark=BenchmarkA BenchmarkB; ns/op=51 62; Iterations=100 200", Show(table));
    }

    [Theory]
    [InlineData("--- FAIL: BenchmarkB", "failure")]
    [InlineData("BenchmarkB-2 \t--- FAIL: BenchmarkB-2", "failure")]
    [InlineData("BenchmarkB-2 \tpanic: boom", "failure")]
    [InlineData("FAIL\tshop/pay [build failed]", "failure")]
    [InlineData("BenchmarkB-2 \t 100\t 12", "damaged")]
    public void Failures_and_broken_results_are_warned_of(string line, string word)
    {
        Table table = Compared($"{Banner}BenchmarkA-2 \t 10\t 5 ns/op\n{line}");
        Assert.Equal("5", Show(table["ns/op"]));
        Assert.Contains(word, Assert.Single(table.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_result_without_iterations_has_no_values() =>
        Assert.Equal("8 _", Show(Compared("BenchmarkA 1 5 ns/op 8 B/op\nBenchmarkB 0 NaN ns/op 0 B/op")["B/op"]));

    [Fact]
    public void A_run_with_nothing_but_failures_is_an_error_that_quotes_one() =>
        Assert.Contains(
            "FAIL: BenchmarkA",
            Refusal(Banner + "--- FAIL: BenchmarkA\nFAIL").Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void Other_commands_read_bare_results_as_a_plain_table() =>
        Assert.Equal("Column1", Read("BenchmarkA\t10\t5 ns/op\nBenchmarkB\t20\t6 ns/op\n").Columns[0].Name);
}
