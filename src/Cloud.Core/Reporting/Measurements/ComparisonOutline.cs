namespace Cloud.Core.Reporting.Measurements;

/// <summary>What a report of comparisons opens with, and which of them it draws.</summary>
/// <remarks>It says "fail" and not "got worse", since without -Worse a change for the better fails too.</remarks>
internal sealed class ComparisonOutline
{
    private const int MostMetricsNamed = 3;
    private const int MostFindings = 5;

    /// <summary>In characters.</summary>
    private const int LongestName = 60;

    // Results that did not change fill a chart up to the first number of rows. Changes go on to the second.
    private const int UsualRows = 20;
    private const int MostRows = 60;

    private readonly ComparisonResult[] _failures;

    public ComparisonOutline(IEnumerable<ComparisonResult> results)
    {
        Results =
        [
            .. results
                .OrderByDescending(result => result.IsWorse)
                .ThenByDescending(result => result.Verdict == ChangeVerdict.Missing)
                .ThenByDescending(MeasurementText.HasChanged),
        ];
        _failures = Array.FindAll(Results, result => result.IsWorse);
    }

    /// <summary>What is missing, the other failures, the other changes, and then the rest.</summary>
    public ComparisonResult[] Results { get; }

    /// <summary>Such as "3 of 26 comparisons fail: elapsed rose".</summary>
    public string Headline
    {
        get
        {
            string all = Wording.Count(Results.Length, "comparison");
            if (_failures.Length == 0)
            {
                return $"Nothing got worse in {all}";
            }

            string[] metrics =
            [
                .. _failures
                    .GroupBy(failure => (failure.MetricName(), failure.Verdict))
                    .Select(WhatHappened)
                    .Distinct(),
            ];
            string more = metrics.Length > MostMetricsNamed ? "; and more" : "";
            string verb = _failures.Length == 1 ? "fails" : "fail";
            string named = string.Join("; ", metrics.Take(MostMetricsNamed));
            return Wording.Line($"{_failures.Length:N0} of {all} {verb}: {named}{more}");
        }
    }

    /// <summary>The first failures in words, or else the first changes, and what a pass leaves open.</summary>
    public string[] Findings
    {
        get
        {
            ComparisonResult[] told =
                _failures.Length > 0
                    ? _failures
                    : Array.FindAll(Results, result => result.HasChanged() || Results.Length == 1);
            List<string> findings = [.. told.Take(MostFindings).Select(result => result.Finding())];
            if (told.Length > MostFindings)
            {
                findings.Add(Wording.Line($"And {told.Length - MostFindings:N0} more."));
            }

            int unclear = Results.Count(result => result.Verdict == ChangeVerdict.Unclear);
            if (_failures.Length == 0 && unclear > 0)
            {
                findings.Add(
                    $"The data leaves {Wording.Count(unclear, "comparison")} unclear, so a change may hide there."
                );
            }

            return [.. findings];
        }
    }

    /// <summary>Those that have a change to draw.</summary>
    public ComparisonResult[] Measured => Array.FindAll(Results, result => result.Change is not null);

    /// <summary>How many of <see cref="Measured"/> get a row among the changes.</summary>
    public int DrawnCount => Math.Clamp(Results.Count(MeasurementText.HasChanged), UsualRows, MostRows);

    /// <summary>Such as "elapsed of /cart rose". The group is named if it is the only one.</summary>
    private static string WhatHappened(IEnumerable<ComparisonResult> ofOneMetric)
    {
        ComparisonResult first = ofOneMetric.First();
        string verb = first.Verdict switch
        {
            ChangeVerdict.Higher => "rose",
            ChangeVerdict.Lower => "fell",
            _ => "is missing",
        };
        string[] groups = [.. ofOneMetric.Select(result => Wording.Ending(result.Group ?? "", LongestName)).Distinct()];
        if (first is { Verdict: ChangeVerdict.Missing, Statistic: Comparisons.StatisticNames.Count })
        {
            return groups is [var gone] ? $"{gone} {verb}" : $"{Wording.Count(groups.Length, "group")} are missing";
        }

        // "status rose" says nothing of a category, and a column can have values where its P99 is missing.
        bool needsStatistic = first.Verdict == ChangeVerdict.Missing || ofOneMetric.All(result => result.IsShare());
        bool hasStopped = first is { Verdict: ChangeVerdict.Missing, Onset: not null } && first.IsShare();
        string subject = needsStatistic && !hasStopped ? first.FullSubject() : first.MetricName();
        string metric = Wording.Ending(subject, LongestName);
        return groups is [not "" and var only] ? $"{metric} {verb} in {only}" : $"{metric} {verb}";
    }
}
