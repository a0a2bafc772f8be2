using System.Collections;

namespace Cloud.Core.Screens;

/// <summary>What the user knows of the graph, by the names of the columns that are searched.</summary>
internal sealed class Constraints
{
    public const string TierOption = "-Tier";
    public const string KnownOption = "-KnownLink";
    public const string ForbiddenOption = "-ForbiddenLink";

    private readonly Dictionary<string, ColumnRules> _rules;

    /// <exception cref="CloudException">A name fits no column, or the constraints contradict each other.</exception>
    public Constraints(ScreenOptions options, ColumnScope scope)
    {
        _rules = scope.InUse.Select((name, place) => (name, new ColumnRules(place))).ToDictionary();
        AddTiers(options.Tiers ?? [], scope);
        AddForbidden(options.ForbiddenLinks ?? [], scope);
        Known = scope.Arrows(options.KnownLinks ?? [], KnownOption);
        RequireNoCycle(isSeries: options.Inference.Time is not null);
        AddKnown();
    }

    private Constraints(Constraints source, HashSet<string> columns)
    {
        _rules = source._rules.Where(entry => columns.Contains(entry.Key)).ToDictionary();
        Known = [.. source.Known.Where(link => columns.Contains(link.Cause) && columns.Contains(link.Effect))];
    }

    /// <summary>The arrows that the graph must have.</summary>
    public IReadOnlyList<(string Cause, string Effect)> Known { get; }

    public bool IsEmpty => !Options.Any();

    /// <summary>The parameters that constrain the graph.</summary>
    public IEnumerable<string> Options
    {
        get
        {
            string?[] options =
            [
                TierCount > 1 ? TierOption : null,
                Known.Count > 0 ? KnownOption : null,
                _rules.Values.Any(rules => rules.Forbidden is not null) ? ForbiddenOption : null,
            ];
            return options.OfType<string>();
        }
    }

    private int TierCount => _rules.Values.Select(rules => rules.Tier).OfType<int>().Distinct().Count();

    /// <summary>The same, without the columns that turned out to be of no use.</summary>
    public Constraints Among(IEnumerable<string> columns) => new(this, [.. columns]);

    /// <summary>The parameter that forbids an arrow, such as "-Tier"; null if the arrow is allowed.</summary>
    public string? Forbidder(string cause, string effect)
    {
        if (!_rules.TryGetValue(cause, out ColumnRules? from) || !_rules.TryGetValue(effect, out ColumnRules? to))
        {
            return null;
        }

        if (from.Tier > to.Tier)
        {
            return TierOption;
        }

        if (from.Forbidden?[to.Place] == true)
        {
            return ForbiddenOption;
        }

        return from.KnownCauses.Contains(to.Place) ? KnownOption : null;
    }

    /// <summary>Whether the same arrows are allowed to and from two columns, and none is known.</summary>
    public bool TreatAlike(string a, string b)
    {
        bool IsLinked(string column) => Known.Any(link => link.Cause == column || link.Effect == column);
        bool AreAlikeFor(string other) =>
            Forbidder(a, other) == Forbidder(b, other) && Forbidder(other, a) == Forbidder(other, b);

        return !IsLinked(a) && !IsLinked(b) && _rules.Keys.All(AreAlikeFor);
    }

    private void AddTiers(IReadOnlyList<IReadOnlyList<string>> tiers, ColumnScope scope)
    {
        for (int tier = 1; tier <= tiers.Count; tier++)
        {
            foreach (string column in tiers[tier - 1].SelectMany(name => scope.Matches(name, TierOption)))
            {
                int firstTier = _rules[column].Tier ??= tier;
                Option.Require(
                    firstTier == tier,
                    $"{TierOption} has '{column}' in both tier {firstTier} and tier {tier}. Keep it in one."
                );
            }
        }
    }

    private void AddForbidden(IEnumerable<ColumnLink> links, ColumnScope scope)
    {
        foreach (ColumnLink link in links)
        {
            string[] causes = scope.Matches(link.Cause, ForbiddenOption);
            var effects = new BitArray(_rules.Count);
            foreach (string effect in scope.Matches(link.Effect, ForbiddenOption))
            {
                effects[_rules[effect].Place] = true;
            }

            foreach (string cause in effects.HasAnySet() ? causes : [])
            {
                ColumnRules rules = _rules[cause];
                rules.Forbidden ??= new BitArray(_rules.Count);
                rules.Forbidden.Or(effects);
            }
        }
    }

    private void AddKnown()
    {
        foreach ((string cause, string effect) in Known)
        {
            if (Forbidder(cause, effect) is { } option)
            {
                throw Contradiction(cause, effect, option);
            }

            _rules[effect].KnownCauses.Add(_rules[cause].Place);
        }
    }

    private CloudException Contradiction(string cause, string effect, string option)
    {
        string objection =
            option == TierOption
                ? Wording.Line(
                    $"puts '{cause}' in tier {_rules[cause].Tier}, after '{effect}' in tier {_rules[effect].Tier}"
                )
                : "forbids that";
        return new CloudException(
            CloudError.InvalidOption,
            $"{KnownOption} says that '{cause}' drives '{effect}', but {option} {objection}. Change one of the two."
        );
    }

    private void RequireNoCycle(bool isSeries)
    {
        // A cycle is an arrow, and a path back from its effect to its cause.
        ILookup<string, string> causes = Known.ToLookup(arrow => arrow.Effect, arrow => arrow.Cause);
        IEnumerable<string[]> cycles =
            from arrows in Known.GroupBy(arrow => arrow.Cause, arrow => arrow.Effect)
            let paths = new ShortestPaths<string>(arrows.Key, column => causes[column])
            from back in arrows.Select(paths.From).OfType<List<string>>()
            select back.Prepend(arrows.Key).ToArray();
        if (cycles.FirstOrDefault() is not { } cycle)
        {
            return;
        }

        string path = string.Join(" -> ", cycle.Select(name => $"'{name}'"));
        string reason = isSeries ? "Feedback over time cannot be declared" : "A column cannot drive itself";
        throw new CloudException(
            CloudError.InvalidOption,
            $"{KnownOption} goes round in a cycle: {path}. {reason}, so leave out one of these links."
        );
    }

    private sealed class ColumnRules(int place)
    {
        public int Place => place;

        /// <summary>Counted from 1; null for a column in no tier.</summary>
        public int? Tier { get; set; }

        /// <summary>A bit at the place of each column that it must not drive; null if there is none.</summary>
        public BitArray? Forbidden { get; set; }

        /// <summary>The places of the columns that are known to drive it.</summary>
        public HashSet<int> KnownCauses { get; } = [];
    }
}
