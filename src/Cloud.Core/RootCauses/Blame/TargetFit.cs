namespace Cloud.Core.RootCauses;

/// <summary>
/// How each suspect stands to the target: whether it is linked to it, and how well it accounts for it.
/// </summary>
internal sealed class TargetFit
{
    /// <summary>The comparison starts as long before the incident as that lasts, and at least so many steps.</summary>
    private const int LeastStepsBefore = 10;

    /// <summary>
    /// No suspect leaves less of the target's variance than this, since copies are no better than causes.
    /// </summary>
    private const double LeastUnexplained = 1e-3;

    /// <summary>
    /// What a link within the incident must save, among all the suspects that could show one by chance.
    /// </summary>
    private const double LinkBits = 12;

    /// <summary>The steps by which a cause may lead in such a link.</summary>
    private const int MostLag = 2;

    /// <summary>The user named the target, so a departure of this many usual moves needs no test.</summary>
    private const double NotableSize = 3;

    private readonly Suspect[] _suspects;
    private readonly BlameGraph _graph;
    private readonly Range _window;
    private readonly double[] _ownBits;
    private readonly double[] _linkShares;

    public TargetFit(Suspect[] suspects, Suspect target, BlameGraph graph)
    {
        _suspects = suspects;
        _graph = graph;
        Target = target;
        Found = NamedDigraph.Among(suspects);

        Signal signal = target.Change.Signal;
        _window = Math.Max(0, signal.Start - Math.Max(signal.IncidentSteps, LeastStepsBefore))..signal.Count;
        double shift = ShiftShare(signal);
        _ownBits = Array.ConvertAll(suspects, suspect => shift * BitsSaved(suspect));
        _linkShares = Array.ConvertAll(suspects, FindLink);
    }

    public Suspect Target { get; }

    /// <summary>Without a move of the target there is nothing to explain, and links to it do not count.</summary>
    public bool HasTargetMoved => Target.Change.HasMoved || Target.Change.Departure.Size >= NotableSize;

    /// <summary>The arrows of the shortest graph.</summary>
    public NamedDigraph Found { get; }

    /// <summary>
    /// The bits per step that a suspect saves on the target, itself or through a column that it leads to.
    /// </summary>
    public double Accounts(Suspect suspect)
    {
        bool Reaches(Suspect from, Suspect to) => Found.Reaches(from.Name, to.Name);
        IEnumerable<Suspect> onTheWay = _suspects.Where(next =>
            next != Target && next.Change.HasMoved && Reaches(suspect, next) && Reaches(next, Target)
        );
        return onTheWay.Append(suspect).Max(column => _ownBits[column.Node]);
    }

    /// <summary>Whether it moves with the target, or with a cause of it, in either period.</summary>
    public bool IsLinked(Suspect suspect) => LinkShare(suspect) == 1;

    /// <summary>From 0 to 1: its odds of a link, as a share of those that a link needs.</summary>
    public double LinkShare(Suspect suspect) => _linkShares[suspect.Node];

    /// <summary>Whether it is the target, or moved and has arrows that lead there.</summary>
    public bool IsCause(Suspect suspect) =>
        suspect == Target || (suspect.Change.HasMoved && Found.Reaches(suspect.Name, Target.Name));

    private double FindLink(Suspect suspect)
    {
        static double OddsOf(double bits) => Math.Min(1, Math.Pow(2, bits - LinkBits));
        double ShareWith(Suspect cause) =>
            _graph.AreRelated(cause.Node, suspect.Node) ? 1 : OddsOf(BitsOfMoves(suspect, cause));
        return IsCause(suspect) ? 1 : _suspects.Where(IsCause).Max(ShareWith);
    }

    /// <summary>The share of the target's spread around the onset that came with the incident.</summary>
    private double ShiftShare(Signal target)
    {
        double[] before = Array.FindAll(target.Values[_window.Start..target.Start], double.IsFinite);
        double level = before.DefaultIfEmpty().Average();
        double Spread(double[] values) =>
            values.Where(double.IsFinite).Select(value => (value - level) * (value - level)).DefaultIfEmpty().Average();
        double after = Spread(target.Values[target.Start..]);
        return after > 0 ? Math.Max(0, 1 - (Spread(before) / after)) : 0;
    }

    /// <summary>By a line in the suspect, at once or as late as the target's onset is after its own.</summary>
    private double BitsSaved(Suspect suspect)
    {
        int onsetLag = Math.Max(0, Target.Departure.Onset - suspect.Departure.Onset);
        double Shared(int lag) =>
            Correlation.SharedVariance(suspect.Signal.Values, Target.Change.Signal.Values, _window, lag);
        return BitsPerStep(Math.Max(Shared(0), Shared(onsetLag)));
    }

    /// <summary>What the moves of one save on those of another, from step to step, once both have changed.</summary>
    private static double BitsOfMoves(Suspect first, Suspect second)
    {
        int settled = Math.Max(first.Departure.Onset, second.Departure.Onset);
        double[] leading = Vectors.Steps(first.Change.Signal.Values[settled..]);
        double[] following = Vectors.Steps(second.Change.Signal.Values[settled..]);
        double Bits(int lag)
        {
            // The line takes two degrees of freedom.
            int degreesOfFreedom = leading.Length - lag - 2;
            return degreesOfFreedom > 0
                ? degreesOfFreedom * BitsPerStep(Correlation.SharedVariance(leading, following, 0..leading.Length, lag))
                : 0;
        }

        // Each lag after the best has a coefficient of its own to pay for, at ½ log n bits.
        double coefficientBits = Math.Log2(Math.Max(1, leading.Length)) / 2;
        double[] ofLags = [.. Enumerable.Range(0, MostLag + 1).Select(Bits).OrderDescending()];
        return ofLags[0] + ofLags.Skip(1).Sum(bits => Math.Max(0, bits - coefficientBits));
    }

    private static double BitsPerStep(double sharedVariance) =>
        -Math.Log2(Math.Max(LeastUnexplained, 1 - sharedVariance)) / 2;
}
