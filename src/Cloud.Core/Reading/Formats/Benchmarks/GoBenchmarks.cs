using System.Text.RegularExpressions;

namespace Cloud.Core.Reading;

/// <summary>What go test -bench prints, as a row for each result and a column for each unit.</summary>
internal static partial class GoBenchmarks
{
    /// <summary>Only a file with a FAIL or a panic has it. Each cell quotes the first. No unit has a space.</summary>
    public const string FailureColumn = "go test";

    public static Format Format { get; } =
        new("Go's benchmark output", Recognises, Read) { IsOneTable = true, IsForComparison = true };

    private static bool Recognises(string start) =>
        (start.Contains("goos: ", StringComparison.Ordinal) || start.Contains(" ns/op", StringComparison.Ordinal))
        && BannerOrResult().IsMatch(start);

    private static void Read(TextFile file, Destination destination)
    {
        var lines = new GoLines(destination.Account);
        foreach (Line line in file.Lines(destination.Account))
        {
            lines.Take(line);
        }

        List<GoResult> results = lines.Results;
        if (results.Count == 0 && lines.FirstFailure is { } failure)
        {
            throw new CloudException(
                CloudError.NoRows,
                $"It has no results, since go test failed: '{Wording.Clip(failure)}'. Fix that, and run it again."
            );
        }

        string[] units = [.. results.SelectMany(result => result.Measures, (_, measure) => measure.Unit).Distinct()];
        string[] said = lines.FirstFailure is { } first ? [$"reported '{Wording.Clip(first.Replace('\t', ' '))}'"] : [];
        string[] names = ["Benchmark", .. units, "Iterations", .. said.Select(_ => FailureColumn)];
        object?[] Row(GoResult result, string name) =>
            [name, .. units.Select(result.ValueIn), result.Iterations, .. said];
        ResultRows.Write(destination, names, [.. results.Zip(Names(results), Row)]);
    }

    /// <summary>Without a GOMAXPROCS that all share, and with the package where several have the name.</summary>
    private static IEnumerable<string> Names(List<GoResult> results)
    {
        bool shareProcessors = results.DistinctBy(result => ProcessorSuffix().Match(result.Name).Value).Count() == 1;
        HashSet<string> ambiguous =
        [
            .. results
                .GroupBy(result => result.Name, result => result.Package)
                .Where(packages => packages.Distinct().Count() > 1)
                .Select(packages => packages.Key),
        ];
        foreach (GoResult result in results)
        {
            string name = shareProcessors ? ProcessorSuffix().Replace(result.Name, "") : result.Name;
            yield return ambiguous.Contains(result.Name) ? $"{result.Package}.{name}" : name;
        }
    }

    [GeneratedRegex(@"^(?:goos: \w+\r?\ngoarch: |Benchmark\S*[ \t]+[0-9]+[ \t]+[0-9.]+ ns/op)", RegexOptions.Multiline)]
    private static partial Regex BannerOrResult();

    [GeneratedRegex(@"-[0-9]+\z")]
    private static partial Regex ProcessorSuffix();
}
