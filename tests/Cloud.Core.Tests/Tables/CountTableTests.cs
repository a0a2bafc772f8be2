using Cloud.Core.Tables;
using Cloud.Core.Tests.Reading;

namespace Cloud.Core.Tests.Tables;

public class CountTableTests : Scratch
{
    [Theory]
    [InlineData("Freq")]
    [InlineData("n")]
    [InlineData("Anzahl")]
    public void The_count_of_a_full_table_is_found_whatever_it_is_called(string name)
    {
        string table = Grid(name, row => $"{Number(row)}");
        Assert.Contains($"-Frequency '{name}'", OfPair(table, "arm", "kept"));
        Assert.Contains($"-Frequency '{name}'", OfScreen(table));
        Assert.Null(OfPair(table, "arm", name));
    }

    [Fact]
    public void A_name_makes_up_for_absent_combinations_and_a_further_column()
    {
        string Sparse(string name) => Grid($"{name},share", row => row % 3 == 0 ? null : $"{Number(row)},0.{row}");
        Assert.Contains("'UserCount'", OfPair(Sparse("UserCount"), "arm", "kept"));
        Assert.Null(OfPair(Sparse("account"), "arm", "kept"));
        Assert.Null(OfPair(Sparse("UserCount"), "arm", "share"));
    }

    [Fact]
    public void Other_numbers_are_no_counts()
    {
        Assert.Null(OfPair(Grid("n", row => $"{Number(row)}.5"), "arm", "kept"));
        Assert.Null(OfPair(Grid("n", row => $"{Number(row) - 100}"), "arm", "kept"));
        Assert.Null(OfPair(Grid("case", row => $"{row + 1}"), "arm", "kept"));
        Assert.Null(OfScreen(Grid("elapsed_ms", row => $"{Number(row)}")));
    }

    [Fact]
    public void A_combination_that_occurs_twice_rules_counts_out() =>
        Assert.Null(OfPair(Grid("n", row => row == 0 ? null : $"{Number(row)}") + "b,no,north,7\n", "arm", "kept"));

    [Fact]
    public void The_results_of_a_factorial_experiment_are_no_counts()
    {
        static string Runs(string results, Func<int, string> cells) =>
            $"threads,batch,{results}\n"
            + string.Concat(Enumerable.Range(0, 20).Select(row => $"{1 << (row % 4)},{row / 4},{cells(row)}\n"));

        Assert.Null(OfScreen(Runs("faults", row => $"{Number(row)}")));
        Assert.Null(OfPair(Runs("faults,n", row => $"{Number(row)},{Number(row + 1)}"), "threads", "faults"));
        Assert.Null(OfPair(Runs("passed,faults", row => $"{row % 3 == 0},{Number(row)}"), "threads", "passed"));
    }

    private static int Number(int row) => 5 + (row * row * 37 % 401);

    /// <summary>A 2×2×3 table with further cells in each row. Null leaves the row out.</summary>
    private static string Grid(string names, Func<int, string?> cells)
    {
        string[] answers = ["no", "yes"];
        string[] sites = ["north", "south", "west"];
        IEnumerable<string> lines = Enumerable
            .Range(0, 12)
            .Where(row => cells(row) is not null)
            .Select(row => $"{"ab"[row % 2]},{answers[row / 2 % 2]},{sites[row / 4]},{cells(row)}\n");
        return $"arm,kept,site,{names}\n{string.Concat(lines)}";
    }

    private string? OfPair(string table, string x, string y) => Warning(table, new TableRequest([x, y], new()));

    private string? OfScreen(string table) => Warning(table, TableRequest.Matching(null, null, new()));

    private string? Warning(string table, TableRequest request)
    {
        var files = new TableFiles(request with { WarnsOfCounts = true }, new Scheduler(1, null, default));
        return files.Read([Write("table.csv", table)]).Warnings.SingleOrDefault();
    }
}
