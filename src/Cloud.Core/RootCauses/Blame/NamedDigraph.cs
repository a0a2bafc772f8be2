namespace Cloud.Core.RootCauses;

/// <summary>Arrows among columns, by name. They may form cycles.</summary>
/// <param name="bundles">
/// Each stands for the arrows from all its causes to all its effects, as wildcards give them.
/// </param>
internal sealed class NamedDigraph(IEnumerable<(string[] Causes, string[] Effects)> bundles)
{
    private readonly ILookup<string, string[]> _causes = bundles
        .SelectMany(bundle => bundle.Effects.Select(effect => (Effect: effect, bundle.Causes)))
        .ToLookup(entry => entry.Effect, entry => entry.Causes);

    private readonly Dictionary<string, ShortestPaths<string>> _paths = [];

    /// <summary>
    /// Those of the shortest graph. Of two equally short ways, that through columns which changed is taken.
    /// </summary>
    public static NamedDigraph Among(Suspect[] suspects)
    {
        static string[] ParentsOf(Suspect child) =>
            [.. child.Parents.OrderByDescending(parent => parent.Departure.Size).Select(parent => parent.Name)];
        return new(suspects.Select(child => (ParentsOf(child), new[] { child.Name })));
    }

    public bool HasCauses(string effect) => PathsTo(effect).Starts.Count > 1;

    public bool Reaches(string cause, string effect) => cause != effect && PathsTo(effect).StartsAt(cause);

    /// <summary>Whether arrows lead from the one to the other, and none back.</summary>
    public bool IsUpstream(string cause, string effect) => Reaches(cause, effect) && !Reaches(effect, cause);

    /// <summary>The columns between the two on a shortest way, in order; null if there is no way.</summary>
    public string[]? Between(string cause, string effect) =>
        PathsTo(effect).From(cause) is [_, .. var between, _] ? [.. between] : null;

    private ShortestPaths<string> PathsTo(string effect)
    {
        if (!_paths.TryGetValue(effect, out ShortestPaths<string>? paths))
        {
            // Each bundle is followed once, however many columns it leads to.
            HashSet<string[]> followed = [];
            IEnumerable<string> CausesOf(string column) =>
                _causes[column].Where(followed.Add).SelectMany(causes => causes);
            paths = _paths[effect] = new ShortestPaths<string>(effect, CausesOf);
        }

        return paths;
    }
}
