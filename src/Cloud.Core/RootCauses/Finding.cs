namespace Cloud.Core.RootCauses;

/// <summary>One result: a suspect, and the lesser ones that it stands for.</summary>
/// <param name="representative">The suspect.</param>
/// <param name="componentChances">The chance of each component, which is that of all its suspects together.</param>
internal sealed class Finding(RankedSuspect representative, IReadOnlyDictionary<string, double> componentChances)
{
    public RankedSuspect Representative { get; } = representative;

    public string? Component { get; } = Components.Of(representative.Suspect.Change.Facet.Series);

    public List<RankedSuspect> Similar { get; } = [];

    /// <summary>That it is the root, or one of those that it stands for.</summary>
    public double Chance => Representative.Chance + Similar.Sum(other => other.Chance);

    /// <summary>That the root lies anywhere in its component.</summary>
    public double ComponentChance => Component is null ? Chance : componentChances[Component];

    /// <summary>What it is ranked by: the score that one suspect with its component's chance would have.</summary>
    public double ComponentScore =>
        Math.Round(Representative.Score + Math.Log(ComponentChance / Representative.Chance), 6);
}
