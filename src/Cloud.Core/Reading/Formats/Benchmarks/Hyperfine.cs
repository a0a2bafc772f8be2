using System.Text.RegularExpressions;

namespace Cloud.Core.Reading;

/// <summary>What hyperfine --export-json writes, as a row for each timed run.</summary>
internal static partial class Hyperfine
{
    private static readonly string[] Names = ["Command", "Seconds", "ExitCode"];

    public static Format Format { get; } =
        new("hyperfine's results", Recognises, Read) { IsOneTable = true, IsForComparison = true };

    private static bool Recognises(string start) => JsonFile.Starts(start) && Opening().IsMatch(start);

    private static void Read(TextFile file, Destination destination)
    {
        List<Result> results = JsonResults.Read(file, "results", ReadResult);

        // A parameter that only --prepare or --setup uses is not part of the command.
        ILookup<string, string> variants = results.ToLookup(result => result.Command, result => result.Parameters);
        string NameOf(Result result) =>
            variants[result.Command].Distinct().Count() > 1
                ? $"{result.Command} ({result.Parameters})"
                : result.Command;

        ResultRows.Write(destination, Names, [.. results.SelectMany(result => Rows(result, NameOf(result)))]);
    }

    private static IEnumerable<object?[]> Rows(Result result, string name) =>
        result.Times.Select(
            (seconds, run) => new object?[] { name, seconds, result.ExitCodes.ElementAtOrDefault(run) }
        );

    private static Result ReadResult(JsonTokens tokens)
    {
        var result = new Result();
        foreach (string property in JsonResults.Properties(tokens))
        {
            result = property switch
            {
                "command" => result with { Command = tokens.Text.ToString() },
                "times" => result with { Times = JsonResults.Items(tokens, JsonResults.NumberOrNull) },
                "exit_codes" => result with { ExitCodes = JsonResults.Items(tokens, JsonResults.NumberOrNull) },
                "parameters" => result with { Parameters = ReadParameters(tokens) },
                _ => result,
            };
        }

        return result.Times.Count > 0 ? result : throw NoTimes(result);
    }

    private static string ReadParameters(JsonTokens tokens) =>
        string.Join(", ", JsonResults.Texts(tokens).Select(parameter => $"{parameter.Key}={parameter.Value}"));

    private static CloudException NoTimes(Result result) =>
        new(
            CloudError.MalformedFile,
            $"The command '{Wording.Clip(result.Command)}' has no list of times. Save the file with hyperfine --export-json."
        );

    [GeneratedRegex(@"\A\s*\{\s*""results""\s*:\s*\[\s*\{\s*""command""\s*:")]
    private static partial Regex Opening();

    private sealed record Result
    {
        public string Command { get; init; } = "";

        public string Parameters { get; init; } = "";

        public List<double?> Times { get; init; } = [];

        /// <summary>Empty in the files of early versions.</summary>
        public List<double?> ExitCodes { get; init; } = [];
    }
}
