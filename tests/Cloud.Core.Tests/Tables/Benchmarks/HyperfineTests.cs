namespace Cloud.Core.Tests.Tables;

public class HyperfineTests : BenchmarkScratch
{
    [Fact]
    public void Each_timed_run_is_a_row()
    {
        Table table = Compared(
            """
            { "results": [
              { "command": "ls -l", "mean": 1.3, "times": [1.125, 1.5], "memory_usage_byte": [9, 9], "exit_codes": [0, 2] },
              { "command": "ls -L", "mean": 0.1, "stddev": null, "times": [1e-1], "exit_codes": [null] }
            ] }
            """
        );
        Assert.Equal("Command=ls -l ls -l ls -L; Seconds=1.125 1.5 0.1; ExitCode=0 2 _", Show(table));
    }

    [Fact]
    public void Parameters_tell_apart_results_of_one_command()
    {
        Table table = Compared(
            """
            {"results":[{"command":"make","times":[1],"parameters":{"n":"1"}},
            {"command":"make","times":[2],"parameters":{"n":"2"}},{"command":"true","times":[3],"parameters":{"n":"1"}}]}
            """
        );
        Assert.Equal(["make (n=1)", "make (n=2)", "true"], Texts(table["Command"]));
    }

    [Theory]
    [InlineData("""{"results":[{"command":"a","mean":1}]}""", "no list of times")]
    [InlineData("""{"results":[{"command":"a","times":[1,""", "damaged")]
    [InlineData("""{"results":[{"command":"a","times":[[1]]}]}""", "damaged")]
    public void A_file_without_all_its_times_is_refused(string json, string words) =>
        Assert.Contains(words, Refusal(json).Message, StringComparison.Ordinal);
}
