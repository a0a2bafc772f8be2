using PublicApiGenerator;

namespace Cloud.Core.Tests;

public class PublicApiTests
{
    [Fact]
    public void Nothing_released_has_changed()
    {
        string api = typeof(Table).Assembly.GeneratePublicApi(
            new ApiGeneratorOptions { IncludeAssemblyAttributes = false }
        );
        string type = "";

        // Each member is prefixed with its type, so that lines can be compared as a set.
        Snapshot.Verify(
            "Cloud.Core.txt",
            api.ReplaceLineEndings("\n")
                .Split('\n')
                .Where(line => line.StartsWith(' ') && line.Trim() is not ("{" or "}" or ['[', ..]))
                .Select(line =>
                    line.StartsWith("     ", StringComparison.Ordinal)
                        ? $"{type}: {line.Trim()}"
                        : (type = line.Split(':')[0].Trim().Split(' ')[^1], Line: line.Trim()).Line
                )
        );
    }

    [Fact]
    public void The_core_knows_nothing_of_powershell() =>
        Assert.DoesNotContain(typeof(Table).Assembly.GetReferencedAssemblies(), reference =>
            reference.Name!.Contains("Management.Automation")
        );

    [Fact]
    public void The_example_of_the_library_page_works()
    {
        var table = Table.Read(Repository.File("examples/server.csv"), ["load", "latency"]);
        InferenceResult result = CausalInference.Infer(table["load"], table["latency"]);
        string page = Report.Render([result], ReportFormat.Html);
        Assert.Contains("<h1>load drives latency.</h1>", page);
    }
}
