using Cloud.Core.Metrics;
using Cloud.Core.Verdicts;

namespace Cloud.Core.RootCauses;

/// <summary>Puts the ranked suspects into words and pictures.</summary>
internal sealed class SuspectResults
{
    /// <summary>A report draws only the leading suspects.</summary>
    private const int MostCharted = 10;

    /// <summary>A runner-up with this share of the leader's chance is as good as tied with it.</summary>
    private const double CloseShare = 0.8;

    /// <summary>
    /// The root is not always measured, or among the suspects. Chosen on the ten systems of incidents.
    /// </summary>
    private const double RootAmongSuspects = 0.9;

    /// <summary>
    /// A chart starts so many times the incident's length before it, so that a short one is no sliver.
    /// </summary>
    private const int LengthsShownBefore = 5;
    private const int LeastStepsShownBefore = 30;

    private readonly Investigation _found;
    private readonly LogClock _times;
    private readonly Dictionary<string, Series> _series;
    private readonly string? _target;
    private readonly object? _since;
    private readonly NamedDigraph _known;
    private readonly NamedDigraph _arrows;
    private readonly TraceBuilder _sketcher;

    public SuspectResults(Investigation found, IncidentLog log, NamedDigraph known)
    {
        _found = found;
        _series = log.Series.ToDictionary(series => series.Name);
        _target = log.Target?.Name;
        _known = known;
        _arrows = NamedDigraph.Among(found.Suspects);
        _times = log.Grid.Clock;
        _since = _times.Typed(log.Grid.Times.Values[log.GivenStart ?? found.Start]);
        int start = found.Start;
        int before = Math.Max(LeastStepsShownBefore, LengthsShownBefore * (found.End - start));
        _sketcher = new TraceBuilder(log.Grid, Math.Max(0, start - before)..);
    }

    private Periods Periods => _found.Periods;

    public RootCauseResult[] Of(Finding[] findings)
    {
        RootCauseResult[] results =
        [
            .. findings.Select((finding, place) => ResultOf(finding, place + 1, ConfidenceOf(finding, findings))),
        ];
        if (results is [var first, var second, ..] && findings[1].Chance > CloseShare * findings[0].Chance)
        {
            string doubt = Wording.Line($"'{second.Name}' is about as likely a root as '{first.Name}'.");
            results[0] = first with { Warnings = new ValueList<string>([.. first.Warnings, doubt]) };
        }

        return results;
    }

    /// <summary>The first result of a component speaks for all of it, unless no other component has a result.</summary>
    public static double ConfidenceOf(Finding finding, Finding[] findings)
    {
        bool leadsComponent = Array.Find(findings, other => other.Component == finding.Component) == finding;
        bool hasRival = findings.Any(other => other.Component != finding.Component);
        return RootAmongSuspects * (leadsComponent && hasRival ? finding.ComponentChance : finding.Chance);
    }

    private RootCauseResult ResultOf(Finding finding, int rank, double confidence)
    {
        Suspect suspect = finding.Representative.Suspect;
        var movement = new Movement(suspect.Change, suspect.Departure);
        string phrase = suspect.BrokeLink
            ? $"stopped following {Wording.Join([.. suspect.Parents.Select(parent => parent.Name)])}"
            : MovementPhrase.Of(movement);
        double? comparedOnset = suspect.BrokeLink ? null : movement.ComparedOnset;
        int firstStep = movement.IsLasting ? Periods.Start : suspect.Departure.Onset;
        double onset = comparedOnset ?? Periods.TimeOf(firstStep);
        bool hasEnded = comparedOnset is null && !movement.IsLasting && suspect.Departure.HasEnded();
        double? end = hasEnded ? Periods.TimeOf(suspect.Departure.End) : null;

        string[]? via = _target is null ? null : WayTo(_target, suspect);
        via = _found.Fit is { HasTargetMoved: true } fit && suspect.IsLaterThan(fit.Target) ? null : via;
        bool IsKnownEffect(Change other) => _known.IsUpstream(suspect.Column, other.Facet.Series.Recorded.Name);
        string[] follows = !suspect.Follows
            ? []
            :
            [
                .. suspect
                    .Parents.Where(parent => parent.HasMoved && !IsKnownEffect(parent))
                    .Select(parent => parent.Name)
                    .Order(StringComparer.Ordinal),
            ];
        string cause = follows.Length > 0 ? $", following {Wording.Join(follows)}" : "";
        return new RootCauseResult
        {
            Rank = rank,
            Column = suspect.Column,
            Group = suspect.Group,
            Component = finding.Component ?? suspect.Column,
            SimilarColumns = new ValueList<string>(finding.Similar.Select(other => other.Suspect.Name)),
            Bits = Math.Log2(1 + Math.Exp(finding.ComponentScore)),
            Confidence = confidence,
            End = end is null ? null : _times.Typed(end.Value),
            Before = movement.Before,
            After = movement.After,
            Onset = _times.Typed(onset),
            Via = new ValueList<string>(via ?? []),
            ReachesTarget = via is not null,
            Follows = new ValueList<string>(follows),
            Target = _target,
            Since = _since,
            Summary = Wording.Line(
                $"{suspect.Name} {phrase} {When(suspect, movement, _times.Label(onset), end)}{cause}{Reach(suspect, via)}."
            ),
            Warnings = new ValueList<string>(_series[suspect.Name].Recorded.Warnings),
            Chart =
                rank <= MostCharted
                    ? ChartOf([suspect.Name, .. via ?? [], .. new[] { _target }.OfType<string>()])
                    : null,
        };
    }

    /// <summary>By the links that were found, by the user's map, or by a known link and then those found.</summary>
    private string[]? WayTo(string target, Suspect suspect)
    {
        IEnumerable<string[]> throughKnownEffects =
            from next in _found.Suspects
            let first = _known.Between(suspect.Column, next.Column)
            let rest = _arrows.Between(next.Name, target)
            where first is not null && rest is not null
            select (string[])[.. first, next.Name, .. rest];
        return _arrows.Between(suspect.Name, target)
            ?? _known.Between(suspect.Column, target)
            ?? throughKnownEffects.MinBy(way => way.Length);
    }

    private string When(Suspect suspect, Movement movement, string onset, double? end)
    {
        if (movement.IsBursty && !suspect.BrokeLink)
        {
            return $"between {onset} and {_times.Label(Periods.TimeOf(suspect.Departure.End - 1))}";
        }

        return end is null ? $"at {onset}" : $"at {onset} until {_times.Label(end.Value)}";
    }

    private string Reach(Suspect suspect, string[]? via)
    {
        if (_found.Fit is not { HasTargetMoved: true } fit)
        {
            return via is null ? "" : $"; it leads to {_target}{Through(via)}";
        }

        if (suspect.Column == fit.Target.Column || (via is null && suspect.Parents.Contains(fit.Target.Change)))
        {
            return "";
        }

        if (via is not null)
        {
            return $", and reached {_target}{Through(via)}";
        }

        if (suspect.IsLaterThan(fit.Target))
        {
            return $", after {_target} had changed";
        }

        if (fit.IsLinked(suspect))
        {
            return $"; it moves with {_target} or its causes";
        }

        // Nothing can show a link to a column that stood still, so only the timing is left.
        int stepsEarlier = fit.Target.Departure.Onset - suspect.Departure.Onset;
        string timing =
            stepsEarlier > 0
                ? $", {Wording.Count(stepsEarlier, "step")} before {_target} changed"
                : $", together with {_target}";
        return fit.Target.Signal.WasConstant ? timing : $"; no link from it to {_target} shows";
    }

    private static string Through(string[] via) => via.Length == 0 ? "" : $" through {Wording.Join(via)}";

    private IncidentChartData ChartOf(string[] names)
    {
        MarkedTrace TraceOf(string name)
        {
            Suspect? suspect = Array.Find(_found.Suspects, suspect =>
                suspect.Name == name && (suspect.HasChanged || name == names[0])
            );
            double? onset = suspect is null ? null : _sketcher.OnAxis(Periods.TimeOf(suspect.Departure.Onset));
            return new MarkedTrace(name, _sketcher.OfSteps(_series[name].Analysed() with { Name = name }), onset);
        }

        return new IncidentChartData(_sketcher.Axis, [.. names.Distinct().Where(_series.ContainsKey).Select(TraceOf)]);
    }
}
