using System.Text.RegularExpressions;

namespace Cloud.Core.Reading;

/// <summary>Picks the results from the lines of go test -bench, and accounts for all the others.</summary>
internal sealed partial class GoLines(LineAccount account)
{
    private const string PackageKey = "pkg:";
    private string _package = "";

    /// <summary>
    /// Go prints a name before the benchmark runs, so its output can come between the name and the count.
    /// </summary>
    private string? _running;

    public List<GoResult> Results { get; } = [];

    public string? FirstFailure { get; private set; }

    public void Take(Line line)
    {
        string[] words = Words(line.Text);
        bool isNamed = GoResult.StartsWithName(line.Text);
        _running = isNamed ? words[0] : _running;
        GoResult? result = isNamed ? GoResult.Parse(words[0], words.AsSpan(1)) : null;
        if ((result ?? AfterOutput(line.Text)) is { } found)
        {
            Results.Add(found with { Package = _package });
            _running = null;
            return;
        }

        _package = words is [PackageKey, var package] ? package : _package;
        SkipCause cause = CauseOf(line.Text);
        if (cause == SkipCause.Failure)
        {
            FirstFailure ??= line.Text.Trim();
            _running = null;
        }

        account.Skip(cause, line);
    }

    private static string[] Words(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    private static SkipCause CauseOf(string line)
    {
        if (Failure().IsMatch(line))
        {
            return SkipCause.Failure;
        }

        if (BrokenResult().IsMatch(line))
        {
            return SkipCause.Damaged;
        }

        return string.IsNullOrWhiteSpace(line) ? SkipCause.Blank : SkipCause.Output;
    }

    /// <summary>The result of the running benchmark, if the line ends with one.</summary>
    private GoResult? AfterOutput(string line)
    {
        if (_running is null || !line.Contains("/op", StringComparison.Ordinal))
        {
            return null;
        }

        Match count = Count().Match(line);
        return count.Success ? GoResult.Parse(_running, Words(line[count.Index..])) : null;
    }

    [GeneratedRegex(@"(?<!\S)[0-9]+\t")]
    private static partial Regex Count();

    [GeneratedRegex(@"(?:^|\t)(?:\s*--- FAIL: |FAIL(?:\t|\s*\z| +\S+ +[\[0-9])|panic: |fatal error: )")]
    private static partial Regex Failure();

    /// <summary>A count and then a value, as Go lays them out.</summary>
    [GeneratedRegex(@"(?:^Benchmark\S*\s+[0-9]+\s+[0-9])|(?:[0-9]\t +[0-9.]+ ns/op)")]
    private static partial Regex BrokenResult();
}
