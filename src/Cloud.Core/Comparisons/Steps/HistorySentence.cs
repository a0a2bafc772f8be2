using Cloud.Core.Estimates;
using Cloud.Core.Metrics;
using Cloud.Core.Reading;

namespace Cloud.Core.Comparisons;

/// <summary>Puts a finding of a history into words.</summary>
internal sealed class HistorySentence(LogClock clock, string timeName)
{
    private const double SecondsPerHour = 3600;

    public string Of(ComparisonResult result, Finding finding)
    {
        if (finding.Pending.Onset is not { } onset)
        {
            return Unchanged(result);
        }

        string when = result.Label is null ? Moment(onset) : $"{Moment(onset)} ({Wording.Clip(result.Label)})";
        string name = ComparisonSentence.NameOf(result);
        if (result.Verdict == ChangeVerdict.Missing)
        {
            string lack =
                result.Statistic == StatisticNames.Count ? $"{result.Group} has no rows" : $"{name} has no values";
            return Wording.Line($"{lack} from {when} to {Moment(finding.End)}.");
        }

        string range = ComparisonSentence.Range(result, isForecast: finding.Slopes is not null);
        string size = ComparisonSentence.Size(result);
        if (finding.Slopes is { } slopes)
        {
            return Wording.Line($"{name} changed its slope at {when}, {Slopes(slopes, finding.End - clock.First)}. ")
                + Wording.Line($"By {Moment(finding.End)} that took it {range}{size}.");
        }

        return result.Statistic == StatisticNames.Drift
            ? Wording.Line($"{name} drifted steadily {range} between {when} and {Moment(finding.End)}{size}.")
            : ComparisonSentence.Of(result, finding.Pending, when);
    }

    private static string Unchanged(ComparisonResult result)
    {
        string range = ComparisonSentence.Range(result, isForecast: false);
        return Wording.Line($"{ComparisonSentence.Subject(result)} has no step that counts. ")
            + Wording.Line($"Between the halves of the history it went {range}{ComparisonSentence.Size(result)}.");
    }

    /// <summary>Such as "build 71". A date speaks for itself.</summary>
    private string Moment(double time) =>
        clock.UnitsPerSecond is null ? $"{timeName} {clock.Label(time)}" : clock.Label(time);

    /// <summary>Such as "from +0.1 to +0.4 per build".</summary>
    private string Slopes((double Old, double New) slopes, double span)
    {
        (string unit, double length) = clock.UnitsPerSecond switch
        {
            null => (timeName, 1),
            { } second when span > 2 * DateText.SecondsPerDay * second => ("day", DateText.SecondsPerDay * second),
            { } second => ("hour", SecondsPerHour * second),
        };
        string Signed(double slope) => (slope > 0 ? "+" : "") + Quantities.Number(slope * length, digits: 2);
        return $"from {Signed(slopes.Old)} to {Signed(slopes.New)} per {unit}";
    }
}
