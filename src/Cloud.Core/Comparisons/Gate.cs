namespace Cloud.Core.Comparisons;

/// <summary>Decides whether a comparison passes, and says what it could not have seen.</summary>
internal sealed class Gate
{
    /// <summary>As many as fit on a screen.</summary>
    private const int MostListed = 20;

    private readonly bool _comparedNothing;

    /// <param name="comparison">Its results carry the directions that are for the worse.</param>
    /// <param name="minimumChange">The one that it was made with.</param>
    /// <param name="isStrict">A result that leaves room for a change for the worse fails too.</param>
    /// <exception cref="CloudException">It would pass without having seen what was asked for.</exception>
    public Gate(RunComparison comparison, double minimumChange, bool isStrict)
    {
        (ComparisonResult Result, JudgedComparison Judged)[] all = [.. comparison.Results.Zip(comparison.Judged)];
        (ComparisonResult Result, JudgedComparison Judged)[] open = Array.FindAll(all, one =>
            minimumChange > 0 && one.Judged.MayBeWorse()
        );
        Failures =
        [
            .. comparison.Results.Where(result => result.IsWorse),
            .. isStrict ? open.Select(one => one.Result) : [],
        ];
        _comparedNothing = comparison.HasUnrelatedSides;
        if (Failures.Length > 0)
        {
            return;
        }

        if (comparison.Roles.Choice.UnmatchedPatterns is [var pattern, ..])
        {
            throw ColumnNames.NotFound(comparison.Roles.Choice.Header, pattern);
        }

        string[] doubts = [.. comparison.Judged.SelectMany(one => one.Pending.Doubts).Distinct()];
        Warnings = SensitivityWarning.Of(open, minimumChange) is { } warning ? [.. doubts, warning] : doubts;
    }

    public ComparisonResult[] Failures { get; }

    /// <summary>What it could not have seen. None if it failed.</summary>
    public string[] Warnings { get; } = [];

    public static void CheckOptions(double minimumChange, bool isStrict) =>
        Option.Require(
            !isStrict || minimumChange > 0,
            $"-Strict needs -MinimumChange: no data can show that a change is exactly 0."
        );

    public CloudException Error()
    {
        static string Line(ComparisonResult result) =>
            result.Verdict == ChangeVerdict.Unclear
                ? $"  {result.Summary} Under -Strict, that fails."
                : $"  {result.Summary}";
        int unlisted = Failures.Length - MostListed;
        string[] rest =
            unlisted > 0 ? [Wording.Line($"  And {unlisted:N0} more. Compare-CloudRun gives them all.")] : [];
        return new CloudException(
            _comparedNothing ? CloudError.NothingCompared : CloudError.UnexpectedChange,
            ["Expected no change, but:", .. Failures.Take(MostListed).Select(Line), .. rest]
        );
    }
}
