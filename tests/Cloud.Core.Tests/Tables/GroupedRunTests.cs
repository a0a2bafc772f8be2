using Cloud.Core.Tables;

namespace Cloud.Core.Tests.Tables;

public class GroupedRunTests
{
    private static readonly Scheduler TwoThreads = new(2, null, default);
    private static readonly Column Key = Column.FromNumbers("shard", [10, 9, double.NaN, 10, 2]);

    [Fact]
    public void Groups_come_in_order_of_value_and_one_that_fails_is_named()
    {
        static string Analyse(int[] rows, Scheduler _) =>
            rows is [1] ? throw new CloudException(CloudError.TooFewRows, $"Too few.") : string.Join(' ', rows);

        var run = GroupedRun.Of(Key, Analyse, TwoThreads);
        Assert.Equal([("2", "4"), ("10", "0 3")], run.Outputs);
        (string group, CloudException error) = Assert.Single(run.Failures);
        Assert.Equal(("9", CloudError.TooFewRows, "Group '9': Too few."), (group, error.Error, error.Message));
        Assert.Equal(["Left out 1 row with no value for 'shard'."], run.Warnings);
    }

    [Fact]
    public void Frequencies_decide_which_groups_occur_and_how_many_rows_are_in_none()
    {
        var run = GroupedRun.Of(Key, (rows, _) => rows.Length, TwoThreads, Column.FromNumbers("n", [0, 0, 40, 3, 1]));
        Assert.Equal(["2", "10"], run.Outputs.Select(output => output.Group));
        Assert.Equal(["Left out 40 rows with no value for 'shard'."], run.Warnings);
    }

    [Fact]
    public void A_key_without_values_leaves_no_rows()
    {
        var empty = Column.FromNumbers("shard", [double.NaN]);
        CloudException error = Assert.Throws<CloudException>(() => GroupedRun.Of(empty, (_, _) => 0, TwoThreads));
        Assert.Equal(CloudError.NoRows, error.Error);
    }
}
