using Cloud.Core.Estimates;
using Cloud.Core.Metrics;

namespace Cloud.Core.Comparisons;

/// <summary>A result of a history, with what it was made of.</summary>
internal sealed record HistoryResult(ComparisonResult Result, JudgedComparison Judged, Finding Finding);

/// <summary>Gives the findings of a history their labels, sentences and chart.</summary>
internal sealed class HistoryResults(RunTable table, ComparisonOptions options)
{
    private const int MostLabelsShown = 5;

    private readonly Column? _labels = options.Label is null ? null : table.Named(options.Label).Column;
    private readonly HistorySentence _sentence = new(table.Clock!, table.Time!.Name);

    private LogClock Clock => table.Clock!;

    public HistoryResult[] Of(HistorySeries series, (Finding Finding, JudgedComparison Judged)[] found)
    {
        bool isDrawn = found.Length > 0 && series.Subject.Statistic != StatisticNames.Count;
        HistoryCurve? curve = isDrawn ? HistoryCurve.Of(series, Clock, table.Time!.Name) : null;
        return Array.ConvertAll(found, one => new HistoryResult(
            ResultOf(one.Finding, one.Judged, curve),
            one.Judged,
            one.Finding
        ));
    }

    private ComparisonResult ResultOf(Finding finding, JudgedComparison judged, HistoryCurve? curve)
    {
        double? onset = finding.Pending.Onset;
        bool isDrift = finding.Pending.Statistic == StatisticNames.Drift;
        string[] labels = onset is null || isDrift ? [] : LabelsAt(onset.Value);

        // The sentence of a missing comparison is made of its absence.
        PendingComparison worded = finding.Pending with { Absence = finding.Pending.Difference is null ? "" : null };
        ComparisonResult result = (judged with { Pending = worded }).ToResult(table, given: []) with
        {
            IsWorse = judged.IsWorse && !isDrift,
            Onset = onset is null ? null : Clock.Typed(onset.Value),
            Label = labels.FirstOrDefault(),
            Curve =
                curve is null || onset is null
                    ? curve
                    : curve with
                    {
                        Onset = Clock.OnAxis(onset.Value),
                        End = Clock.OnAxis(finding.End),
                    },
        };
        return (result with { Summary = _sentence.Of(result, finding) }).WithWarnings(Ambiguity(labels));
    }

    private string[] Ambiguity(string[] labels) =>
        labels.Length < 2
            ? []
            :
            [
                Wording.Line($"The change may have come with any of {Wording.List(labels, MostLabelsShown)}, ")
                    + Wording.Line(
                        $"which share one value of '{table.Time!.Name}'. Give a -Time that tells them apart."
                    ),
            ];

    /// <summary>Those of the rows of a moment, the least first, so that the order of the rows does not matter.</summary>
    private string[] LabelsAt(double time)
    {
        if (_labels is null)
        {
            return [];
        }

        int first = Sorting.CountBelow(table.Times, time);
        int end = Sorting.CountBelow(table.Times, Math.BitIncrement(table.Times[first]));
        double[] present = Array.FindAll(_labels.Values[first..end], value => !double.IsNaN(value));
        return [.. present.Distinct().Order().Select(value => _labels.Label(value))];
    }
}
