namespace Cloud.Core.RootCauses;

/// <summary>
/// The stretch of an incident in which a signal is furthest from its baseline. It orders the columns of one log, and
/// says when each moved. It is no test.
/// </summary>
internal sealed class Departure
{
    /// <summary>
    /// A window is at most this part of the baseline, which must show how such windows differ. Chosen on the ten
    /// systems of incidents.
    /// </summary>
    private const int LeastWindows = 4;

    /// <summary>
    /// A few windows can agree by chance, so this share of the steps' deviation is added to theirs. Chosen on the ten
    /// systems of incidents.
    /// </summary>
    private const double StepNoiseShare = 0.3;

    /// <summary>
    /// A prediction is only good to this share, as no link is quite a line. Chosen on the ten systems of incidents.
    /// </summary>
    private const double PredictionError = 0.15;

    /// <summary>
    /// What a shift counts for that stays within the baseline's range, beside 1 for one that leaves it. Chosen on the
    /// ten systems of incidents.
    /// </summary>
    private const double Familiar = 0.3;

    private readonly Signal _signal;
    private readonly WindowMeans _means;
    private readonly WindowMeans? _whole;

    /// <param name="signal">What is to be measured.</param>
    /// <param name="whole">The same before a prediction was taken from it, if one was.</param>
    public Departure(Signal signal, Signal? whole = null)
    {
        _signal = signal;
        _means = new WindowMeans(signal.Values);
        _whole = whole is null ? null : new WindowMeans(whole.Values);

        Window[] steps = Windows(width: 1);
        Surprise = steps.Sum(step => Math.Log2(1 + (step.Size * step.Size)));
        Novelty = signal.ShareOutsideBaseline(_means);

        IEnumerable<Window> all = steps.Concat(LongerWidths().SelectMany(Windows));
        Window? furthest = all.MaxBy(window => Math.Round(window.Size, 9));
        (Shift, Size) = (furthest?.Shift ?? 0, furthest?.Size ?? 0);
        if (Shift == 0)
        {
            (Onset, End, OnsetError) = (signal.Start, signal.Start + 1, signal.IncidentSteps);
            return;
        }

        var edges = new StretchEdges(signal, _means);
        (Onset, End) = edges.Around(furthest!.Start..(furthest.Start + furthest.Width), Shift);
        OnsetError = Math.Pow(edges.ClearShift / Shift, 2);
    }

    /// <summary>The first step that belongs to the change.</summary>
    public int Onset { get; }

    /// <summary>The step after its last.</summary>
    public int End { get; }

    /// <summary>The steps by which noise may have moved the onset.</summary>
    public double OnsetError { get; }

    /// <summary>How far its furthest window is from the baseline, with a sign.</summary>
    public double Shift { get; }

    /// <summary>That shift over the usual difference of two such windows in the baseline.</summary>
    public double Size { get; }

    /// <summary>The share of the incident's steps that lie outside the baseline's range.</summary>
    public double Novelty { get; }

    /// <summary>What the incident's steps cost under a Cauchy code of the baseline, beyond steps at its centre.</summary>
    public double Surprise { get; }

    /// <summary>It is at least -MinimumChange.</summary>
    public bool IsLargeEnough => Math.Abs(Shift) >= _signal.LeastShift;

    /// <summary>ln(1 + size) × (novelty + 0.3), by which the suspects are shortlisted.</summary>
    public double Score => Math.Log(1 + Size) * (Novelty + Familiar);

    /// <summary>
    /// Whether the steps after its end lie clearly nearer the baseline than it. A few ordinary ones may be noise.
    /// </summary>
    public bool HasEnded()
    {
        const int LeastCalmSteps = 3;
        const double LeastCalmShare = 0.1;
        const double ClearErrors = 2;
        int calmSteps = _signal.Count - End;
        if (calmSteps < Math.Max(LeastCalmSteps, LeastCalmShare * _signal.IncidentSteps))
        {
            return false;
        }

        double halfway = _means.Of(Onset, End - Onset) / 2;
        double margin = Math.Sign(Shift) * (halfway - _means.Of(End, calmSteps));
        return margin > ClearErrors * _signal.StepDeviation / Math.Sqrt(calmSteps);
    }

    /// <summary>2, 4, 8 and more steps.</summary>
    private IEnumerable<int> LongerWidths()
    {
        int most = Math.Clamp(_signal.Start / LeastWindows, 1, _signal.IncidentSteps);
        for (int width = 2; width <= most; width *= 2)
        {
            yield return width;
        }
    }

    /// <summary>The incident's windows of one width, each half a width after the last.</summary>
    private Window[] Windows(int width)
    {
        double[] ofBaseline = _means.Rolling(.._signal.Start, width);
        double ofSteps = width > 1 ? StepNoiseShare * _signal.Deviation / Math.Sqrt(width) : 0;
        double deviation = Moments.Of(ofBaseline).Deviation + ofSteps;
        double usualMove = Math.Max(Math.Sqrt(2) * deviation, _signal.LeastUsualMove);

        // Anything from the baseline's median to its last level is no shift.
        double recent = _signal.FollowsBaseline ? ofBaseline[^1] : 0;
        List<Window> windows = [];
        for (int next = _signal.Start; next < _signal.Count; next += Math.Max(1, width / 2))
        {
            int start = Math.Min(next, _signal.Count - width);
            double mean = _means.Of(start, width);
            double shift = mean - Math.Clamp(mean, Math.Min(0, recent), Math.Max(0, recent));
            double actual = _whole?.Of(start, width) ?? mean;
            double ofPrediction = PredictionError * Math.Min(Math.Abs(actual), Math.Abs(actual - mean));
            if (!double.IsNaN(shift))
            {
                windows.Add(new Window(start, width, shift, Math.Abs(shift) / double.Hypot(usualMove, ofPrediction)));
            }
        }

        return [.. windows];
    }

    private sealed record Window(int Start, int Width, double Shift, double Size);
}
