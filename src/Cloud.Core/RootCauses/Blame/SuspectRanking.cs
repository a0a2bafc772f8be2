namespace Cloud.Core.RootCauses;

/// <summary>A suspect with its place in the ranking.</summary>
/// <param name="Suspect">What changed.</param>
/// <param name="Score">The logarithm of its odds, up to a constant.</param>
/// <param name="Chance">That it is the root, if any of the suspects is.</param>
internal sealed record RankedSuspect(Suspect Suspect, double Score, double Chance);

/// <summary>
/// Ranks the suspects by a conditional logit (McFadden, 1974): each has a weighted sum of a few measures, and its
/// chance is the softmax of those. Two things are not fitted, since few labelled incidents have them: a missing link to
/// the target, and the user's map.
/// </summary>
/// <param name="suspects">The shortlist.</param>
/// <param name="fit">Null without a target that can be compared.</param>
/// <param name="known">The user's map.</param>
internal sealed class SuspectRanking(Suspect[] suspects, TargetFit? fit, NamedDigraph known)
{
    /// <summary>
    /// What a suspect loses that has no link to the target, where one would surely have shown. Chosen on the generated
    /// incidents and two real systems' maps.
    /// </summary>
    private const double BystanderCost = 10;

    /// <summary>
    /// A link may stay unseen in up to so many steps of each period, and would show in the second number. Chosen on the
    /// generated incidents and two real systems' maps.
    /// </summary>
    private const double HidingSteps = 30;

    private const double ShowingSteps = 55;

    /// <summary>
    /// What a suspect loses that has no way to the target on the user's map. Chosen on the generated incidents and two
    /// real systems' maps.
    /// </summary>
    private const double OffMapCost = 2;

    /// <summary>
    /// A known cause whose score is this much lower halves the odds of its effect. Chosen on the generated incidents
    /// and two real systems' maps.
    /// </summary>
    private const double KnownCauseMargin = 1.8;

    /// <summary>
    /// Much that a service depends on moves a little all the time, so a smaller change explains next to nothing. Chosen
    /// on the generated incidents and two real systems' maps.
    /// </summary>
    private const double KnownCauseSteepness = 3;

    /// <summary>
    /// A series that spends this share of the incident outside its earlier range has plainly left it. Chosen on the
    /// generated incidents and two real systems' maps.
    /// </summary>
    private const double PlainNovelty = 0.9;

    /// <summary>
    /// Changes with this share of the best score settle when the incident began. Chosen on the generated incidents and
    /// two real systems' maps.
    /// </summary>
    private const double LeadingShare = 0.3;

    /// <summary>What must stay below another suspect scores this much less, which leaves it 1/e of the odds.</summary>
    private const double JustBelow = 1;

    private readonly int _firstOnset = FirstOnset(suspects);

    /// <summary>What the weights are applied to.</summary>
    public SuspectMeasures Measures(Suspect suspect)
    {
        // These keep the logarithms finite.
        const double LeastSurprise = 0.1;
        const double LeastUnexplained = 0.01;

        double surprise = Math.Log(LeastSurprise + (suspect.OwnSurprise / suspect.Signal.IncidentSteps));
        double unexplained = Math.Max(LeastUnexplained, 1 - suspect.ExplainedShare);
        double size = Math.Log((1 + suspect.Departure.Size) * Math.Sqrt(unexplained));
        double stepsLate = Math.Max(0, suspect.Departure.Onset - _firstOnset - suspect.Departure.OnsetError);
        double targetBits = fit is null || suspect == fit.Target ? 0 : fit.Accounts(suspect);
        return new SuspectMeasures(surprise, size, Delay: Math.Log(1 + stepsLate), targetBits);
    }

    /// <summary>From 0 to 1: how surely a link between it and the target would have shown, if none did.</summary>
    public double BystanderShare(Suspect suspect)
    {
        if (fit is not { HasTargetMoved: true } || IsOnMap(suspect) || fit.IsLinked(suspect))
        {
            return 0;
        }

        // If nothing else explains the target, what moved just before it may have a link that starts at a threshold.
        if (fit.Target.IsLaterThan(suspect) && !fit.Target.Follows)
        {
            return 0;
        }

        Signal signal = suspect.Change.Signal;
        double variedShare = (double)Math.Min(signal.MoveCount, fit.Target.Change.Signal.MoveCount) / signal.Start;
        double tellingSteps = variedShare * Math.Min(signal.IncidentSteps, signal.Start);
        double wouldShow = Math.Clamp((tellingSteps - HidingSteps) / (ShowingSteps - HidingSteps), 0, 1);
        return wouldShow * (1 - fit.LinkShare(suspect));
    }

    /// <summary>The part of a suspect's score that is not fitted, and depends on no other's score.</summary>
    public double Offset(Suspect suspect)
    {
        bool isOffMap =
            fit is not null && suspect != fit.Target && known.HasCauses(fit.Target.Column) && !IsOnMap(suspect);
        return -(BystanderCost * BystanderShare(suspect)) - (isOffMap ? OffMapCost : 0);
    }

    /// <summary>The likeliest root first.</summary>
    public RankedSuspect[] Ranked(IncidentWeights weights)
    {
        double[] fitted = Array.ConvertAll(suspects, one => weights.Score(Measures(one)) + Offset(one));
        double[] own = Array.ConvertAll(suspects, suspect => WithKnownEffects(suspect, fitted));
        double[] scores = Array.ConvertAll(suspects, suspect =>
            Math.Round(BelowCauses(suspect, own) - KnownCauseCost(suspect, own), 6)
        );
        scores = BelowLinked(scores);
        double best = scores.DefaultIfEmpty().Max();
        double total = scores.Sum(score => Math.Exp(score - best));
        return
        [
            .. suspects
                .Zip(scores, (suspect, score) => new RankedSuspect(suspect, score, Math.Exp(score - best) / total))
                .OrderByDescending(entry => entry.Score)
                .ThenByDescending(entry => Math.Round(own[entry.Suspect.Node], 6)),
        ];
    }

    /// <summary>A score, or if that is too high, one just below the best of some others.</summary>
    private static double Below(double score, IEnumerable<Suspect> others, double[] scores) =>
        Math.Min(score, others.Select(other => scores[other.Node] - JustBelow).DefaultIfEmpty(score).Max());

    private static int FirstOnset(Suspect[] suspects)
    {
        double best = suspects.Select(suspect => suspect.Departure.Score).DefaultIfEmpty().Max();
        return suspects
            .Where(suspect => suspect.Departure.Score >= LeadingShare * best)
            .Select(suspect => suspect.Departure.Onset)
            .DefaultIfEmpty()
            .Min();
    }

    /// <summary>
    /// Caps the score of each suspect that has no link to the target. If the log is long enough for a link to have
    /// shown, the suspect ranks below every linked change. Otherwise it ranks only below the best linked change that
    /// came no later and that its own parents do not explain.
    /// </summary>
    private double[] BelowLinked(double[] scores)
    {
        const double Probably = 0.5;
        if (fit is not { HasTargetMoved: true })
        {
            return scores;
        }

        bool IsLinked(Suspect suspect) => IsOnMap(suspect) || fit.IsLinked(suspect);
        bool CameInTime(Suspect suspect) => suspect != fit.Target && !suspect.IsLaterThan(fit.Target);

        // A short log shows links by chance, so there the linked change must be beyond doubt.
        Signal target = fit.Target.Change.Signal;
        bool isLong = Math.Min(target.Start, target.IncidentSteps) >= ShowingSteps;
        bool Counts(Suspect suspect) => isLong ? suspect.Change.HasMoved : suspect.Change.HasChanged;
        Suspect[] linked = Array.FindAll(suspects, one => IsLinked(one) && Counts(one) && CameInTime(one));
        double Capped(Suspect unlinked)
        {
            IEnumerable<Suspect> rivals =
                BystanderShare(unlinked) > Probably
                    ? linked.OrderBy(rival => scores[rival.Node]).Take(1)
                    : linked.Where(rival => !rival.Follows && !rival.IsLaterThan(unlinked));
            return Below(scores[unlinked.Node], rivals, scores);
        }

        return Array.ConvertAll(suspects, suspect => IsLinked(suspect) ? scores[suspect.Node] : Capped(suspect));
    }

    /// <summary>Whether the user's map leads from it to the target, or to a cause of the target that was found.</summary>
    private bool IsOnMap(Suspect suspect) =>
        fit is not null && suspects.Any(next => known.Reaches(suspect.Column, next.Column) && fit.IsCause(next));

    /// <summary>
    /// min(score, the best score among its causes - <see cref="JustBelow"/>), so that an effect ranks below its cause.
    /// </summary>
    /// <remarks>
    /// The causes of a suspect that follows its parents are those parents that moved no later. For example, a queue
    /// that grew as the load predicts ranks below the load: the rest of its growth may be only a bend in that link.
    /// The causes of the target are otherwise the suspects that changed before it and have a link to it. If it was
    /// constant in the baseline, as an alarm is, no link could have shown, so changing earlier is enough.
    /// </remarks>
    private double BelowCauses(Suspect suspect, double[] scores)
    {
        IEnumerable<Suspect> parents = suspect.Family.Parents.Select(node => suspects[node]);
        IEnumerable<Suspect> causes = suspect switch
        {
            { Follows: true } => parents.Where(parent => parent.Change.HasMoved && !parent.IsLaterThan(suspect)),
            _ when suspect == fit?.Target => suspects.Where(other =>
                other.HasChanged && suspect.IsLaterThan(other) && (suspect.Signal.WasConstant || fit.IsLinked(other))
            ),
            _ => [],
        };
        return Below(scores[suspect.Node], causes, scores);
    }

    private bool IsKnownCause(Suspect cause, Suspect effect) =>
        (cause.Group is null || effect.Group is null || cause.Group == effect.Group)
        && known.IsUpstream(cause.Column, effect.Column)
        && !cause.IsLaterThan(effect);

    /// <summary>A known cause that plainly left its range scores as much as its effects, as a flipped switch may.</summary>
    private double WithKnownEffects(Suspect cause, double[] scores)
    {
        bool leftItsRange = cause.Change.HasChanged && cause.Departure.Novelty > PlainNovelty;
        IEnumerable<Suspect> effects = suspects.Where(effect => leftItsRange && IsKnownCause(cause, effect));
        return effects.Append(cause).Max(suspect => scores[suspect.Node]);
    }

    private double KnownCauseCost(Suspect effect, double[] scores)
    {
        double upstream = suspects
            .Where(cause => IsKnownCause(cause, effect))
            .Select(cause => scores[cause.Node])
            .DefaultIfEmpty(double.NegativeInfinity)
            .Max();
        return Math.Log(1 + Math.Exp(KnownCauseSteepness * (upstream - scores[effect.Node] + KnownCauseMargin)));
    }
}
