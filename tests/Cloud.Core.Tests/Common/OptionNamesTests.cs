namespace Cloud.Core.Tests.Common;

public class OptionNamesTests
{
    [Fact]
    public void A_program_is_told_of_the_property_that_it_set()
    {
        var options = new RootCauseOptions { Time = Column.FromNumbers("t", [1, 2, 3]), MinimumChange = -1 };
        CloudException error = Assert.Throws<CloudException>(() => RootCauseAnalysis.Run([], options));
        Assert.Equal("options.MinimumChange cannot be negative.", error.Message);
    }

    [Theory]
    [InlineData(
        "-Tier has 'a -Time b' twice (see -HeaderRow).",
        "options.Tiers has 'a -Time b' twice (see options.HeaderRow)."
    )]
    [InlineData("The log's -Since isn't -Infinity or x-Time.", "The log's options.Since isn't -Infinity or x-Time.")]
    public void Only_options_are_renamed(string message, string expected) =>
        Assert.Equal(expected, OptionNames.ForPrograms(message));

    [Theory]
    [InlineData("-All -Baseline -Bootstrap -Candidate -Categorical -Cluster -Column -Culture -Delimiter -Encoding")]
    [InlineData("-ExcludeColumn -ForbiddenLink -Frequency -From -Given -GroupBy -HeaderRow -KnownLink -Label -MaxLag")]
    [InlineData("-Method -NameColumn -Since -Statistic -Step -Target -Tier -Time -To -Until -Weight -XBins -YType")]
    public void Each_name_is_a_public_property_of_some_options(string options)
    {
        HashSet<string> properties =
        [
            .. from type in typeof(Table).Assembly.GetExportedTypes()
            where type.Name.EndsWith("Options", StringComparison.Ordinal)
            from property in type.GetProperties()
            select $"options.{property.Name}",
        ];
        Assert.All(OptionNames.ForPrograms(options).Split(' '), name => Assert.Contains(name, properties));
    }
}
