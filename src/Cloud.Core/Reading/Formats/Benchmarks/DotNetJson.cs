using System.Text.Json;
using System.Text.RegularExpressions;

namespace Cloud.Core.Reading;

/// <summary>BenchmarkDotNet's *-report-full.json, read into the columns of its *-measurements.csv.</summary>
internal static partial class DotNetJson
{
    private static readonly string[] Names =
    [
        DotNetHeader.TargetNamespace,
        DotNetHeader.TargetType,
        DotNetHeader.TargetMethod,
        DotNetHeader.JobDisplay,
        DotNetHeader.Parameters,
        DotNetHeader.Mode,
        DotNetHeader.Stage,
        DotNetHeader.Launch,
        DotNetHeader.Iteration,
        DotNetHeader.Nanoseconds,
        DotNetHeader.Operations,
    ];

    /// <summary>What the JSON calls the last of <see cref="Names"/>, in their order.</summary>
    private static readonly string[] MeasurementProperties =
    [
        "IterationMode",
        "IterationStage",
        "LaunchIndex",
        "IterationIndex",
        "Nanoseconds",
        "Operations",
    ];

    public static Format Format { get; } =
        new("BenchmarkDotNet's JSON", Recognises, Read) { IsOneTable = true, IsForComparison = true };

    private static bool Recognises(string start) =>
        JsonFile.Starts(start)
        && start.Contains("\"BenchmarkDotNetVersion\"", StringComparison.Ordinal)
        && start.Contains("\"Benchmarks\"", StringComparison.Ordinal);

    private static void Read(TextFile file, Destination destination)
    {
        List<object?[][]> benchmarks = JsonResults.Read(file, "Benchmarks", ReadBenchmark);
        ResultRows.Write(destination, Names, [.. benchmarks.SelectMany(rows => rows)]);
    }

    /// <summary>
    /// A row for each measurement. A benchmark that failed has none, and gets a row with only its name.
    /// </summary>
    private static object?[][] ReadBenchmark(JsonTokens tokens)
    {
        Dictionary<string, string> texts = [];
        List<string?[]>? measurements = null;
        bool hasStatistics = false;
        foreach (string property in JsonResults.Properties(tokens))
        {
            texts[property] = tokens.Text.ToString();
            hasStatistics |= property == "Statistics" && tokens.Type == JsonTokenType.StartObject;
            if (property == "Measurements")
            {
                measurements = JsonResults.Items(tokens, ReadMeasurement);
            }
        }

        if (hasStatistics && measurements is null)
        {
            throw new CloudException(
                CloudError.MalformedFile,
                $"This is BenchmarkDotNet's brief JSON, which has no measurements. Use *-report-full.json or *-report.csv."
            );
        }

        string[] identity = Identity(texts);
        object?[] Row(string?[] measurement) => [.. identity, .. measurement];
        return [.. (measurements ?? []).DefaultIfEmpty([]).Select(Row)];
    }

    private static string?[] ReadMeasurement(JsonTokens tokens) =>
        Array.ConvertAll(MeasurementProperties, JsonResults.Texts(tokens).GetValueOrDefault);

    private static string[] Identity(Dictionary<string, string> texts)
    {
        string Text(string property) => texts.GetValueOrDefault(property, "");
        string method = texts.GetValueOrDefault("MethodTitle", Text("Method"));
        string afterMethod = Text("DisplayInfo").Split($"{method}: ", count: 2)[^1];
        string job = Text("Parameters").Length > 0 ? ParameterList().Replace(afterMethod, "") : afterMethod;
        return [Text("Namespace"), Text("Type"), method, job, Text("Parameters")];
    }

    /// <summary>The end of a DisplayInfo such as "Text.Parse: DefaultJob [N=10]".</summary>
    [GeneratedRegex(@" \[\w+=.*\]\z", RegexOptions.Singleline)]
    private static partial Regex ParameterList();
}
