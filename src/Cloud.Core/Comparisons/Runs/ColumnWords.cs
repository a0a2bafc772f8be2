using System.Text.RegularExpressions;

namespace Cloud.Core.Comparisons;

/// <summary>What the usual names of columns and categories say. The words are those of common tools' files.</summary>
internal static partial class ColumnWords
{
    /// <summary>HTTP's errors start here.</summary>
    private const int FirstErrorStatus = 400;

    private const int FirstStatus = 100;

    private static readonly HashSet<string> IdEndings = Set("id uuid guid pid tid sha hash commit revision index idx");
    private static readonly HashSet<string> Numbered = Set(
        "run build iteration iter trial rep repetition round fork launch seq sequence row sample port"
    );
    private static readonly HashSet<string> NumberWords = Set("number no nr num");
    private static readonly HashSet<string> Actors = Set("threadname thread user username session client ip clientip");
    private static readonly HashSet<string> RunNames = Set("run fork launch");
    private static readonly HashSet<string> CodeEndings = Set("status code statuscode responsecode exitcode rc");
    private static readonly HashSet<string> ExitWords = Set("exit exitcode rc");
    private static readonly HashSet<string> OutcomeEndings = Set("result outcome message conclusion state");
    private static readonly HashSet<string> BenchmarkNames = Set("benchmark command");
    private static readonly HashSet<string> ErrorNames = Set("error stderr stddev scoreerror sd se");
    private static readonly HashSet<string> Failures = Set(
        "err error errors fail failed failure failures timeout timeouts ko fault exception aborted"
    );
    private static readonly HashSet<string> Successes = Set("success succeeded successful ok pass passed healthy up");

    /// <summary>Such as request_id or buildNumber. Whole numbers under such a name are no measure.</summary>
    public static bool IsIdentifier(string name) =>
        Words(name) switch
        {
            [var only] when Numbered.Contains(only) => true,
            [.., var noun, var last] when NumberWords.Contains(last) => Numbered.Contains(noun),
            [.., var last] => IdEndings.Contains(last),
            _ => false,
        };

    /// <summary>Such as threadName. Text under such a name says who, and not what.</summary>
    public static bool IsActor(string name) => Actors.Contains(string.Concat(Words(name)));

    public static bool IsRun(string name) => RunNames.Contains(name);

    /// <summary>Such as responseCode or sc-status.</summary>
    public static bool IsCode(string name) => Words(name) is [.., var last] && CodeEndings.Contains(last);

    /// <summary>It says how a row ended, so it is compared, and never splits the rows into groups.</summary>
    public static bool IsOutcome(Column text) =>
        IsCode(text.Name)
        || (Words(text.Name) is [.., var last] && OutcomeEndings.Contains(last))
        || SpeaksOfFailure(text.Name)
        || SpeaksOfSuccess(text.Name)
        || text.Labels.Any(label => Failures.Contains(label) || Successes.Contains(label));

    public static bool IsBenchmark(string name) => BenchmarkNames.Contains(name);

    /// <summary>JMH's "Param: size", and hyperfine's parameter_size.</summary>
    public static bool IsParameter(string name) =>
        name.StartsWith("Param: ", StringComparison.Ordinal) || name.StartsWith("parameter_", StringComparison.Ordinal);

    /// <summary>Such as StdDev, or JMH's "Score Error (99.9%)".</summary>
    public static bool IsStatedError(string name) => ErrorNames.Contains(string.Concat(Words(name)));

    public static bool SpeaksOfFailure(string name) => Words(name).Any(Failures.Contains);

    public static bool SpeaksOfSuccess(string name) => Words(name).Any(Successes.Contains);

    /// <summary>Whether a category other than the usual one is a failure, as 500 or "timeout" is.</summary>
    public static bool IsFailure(string column, string category)
    {
        if (IsCode(column) && int.TryParse(category, CultureInfo.InvariantCulture, out int code))
        {
            bool isOfProcess = Words(column).Any(ExitWords.Contains);
            return isOfProcess ? code != 0 : code is >= FirstErrorStatus or (< FirstStatus and not 0);
        }

        return SpeaksOfFailure(category) || (SpeaksOfSuccess(column) && !SpeaksOfSuccess(category));
    }

    private static HashSet<string> Set(string words) => new(words.Split(' '), StringComparer.OrdinalIgnoreCase);

    /// <summary>Those of the metric's own name, without the labels of its series.</summary>
    private static string[] Words(string name) =>
        [.. Word().Matches(Reading.SeriesName.MetricOf(name)).Select(word => word.Value)];

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})", RegexOptions.CultureInvariant)]
    private static partial Regex Word();
}
