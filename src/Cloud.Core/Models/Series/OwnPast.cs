using Cloud.Core.Columns;
using Cloud.Core.Models.Conditioning;

namespace Cloud.Core.Models.Series;

/// <summary>
/// A series coded by its own past, its trend and its cycles. Once made it is only read, so pairs can share it.
/// </summary>
internal sealed class OwnPast
{
    /// <summary>
    /// A series' own memory is searched at least this far back, whatever the largest lag between series.
    /// </summary>
    public const int LeastMemory = 10;

    /// <summary>How many lags of a series, its own or one held fixed, get a curve; the rest get lines.</summary>
    private const int CurvedLags = 3;

    // The most terms in a curve: of the last step, of the steps before it, and of a series held fixed.
    private const int LastStepTerms = 10;
    private const int EarlierStepTerms = 6;
    private const int GivenTerms = 8;

    /// <summary>Enough terms to choose which lags of a series held fixed get a curve.</summary>
    private const int GlanceTerms = 4;

    /// <summary>The spread follows a function of time by its first terms only, such as the two of a wave.</summary>
    private const int ScaleTerms = 2;

    /// <summary>What each lag costs in a run of consecutive lags, where none needs naming.</summary>
    private const double LagInRunBits = 1.5;

    /// <summary>What it costs to name a lag that is taken alone.</summary>
    private const double SingleLagBits = 2;

    private readonly Design _design;

    public OwnPast(
        History history,
        Variable values,
        Timeline timeline,
        int[] slots,
        int maxLag,
        CancellationToken cancellation
    )
    {
        History = history;
        Values = values;
        Slots = slots;

        double[] target = new Residualiser(values).Target;
        double[] times = Array.ConvertAll(slots, slot => timeline.Positions[slot]);
        _design = new Design(target);
        _design.Force(Lines(history, lags: [1, 2]));
        Calendar = Cycles.AddTo(_design, target, times, timeline.StepsPerDay);
        OfferMemory(Math.Max(LeastMemory, maxLag), cancellation);
    }

    public History History { get; }

    /// <summary>The series at <see cref="Slots"/>.</summary>
    public Variable Values { get; }

    public int[] Slots { get; }

    /// <summary>The functions of time that it needed.</summary>
    public List<double[][]> Calendar { get; }

    /// <summary>The series so many steps before each of its slots.</summary>
    public Variable Earlier(int lag) => History.At(Slots, lag, Values.Type);

    /// <summary>
    /// What is new at each step, given also the other series' calendar and the past and present of the series held
    /// fixed.
    /// </summary>
    public (Design Design, Adjusted News) News(
        OwnPast other,
        IReadOnlyList<History> given,
        int maxLag,
        CancellationToken cancellation
    )
    {
        Design design = _design.For();
        design.Force(other.Calendar.SelectMany(terms => terms));
        foreach (History series in given)
        {
            OfferGiven(design, series, maxLag, cancellation);
        }

        var residualiser = new Residualiser(Values);
        if (residualiser.IsLumpy)
        {
            double[] ranks = residualiser.LocalRanks(design.Fitted);
            return (design, Adjusted.Left(Values, ranks, ranked: true));
        }

        design.Tame();
        IEnumerable<IEnumerable<double[]>> scaleTerms = Calendar
            .Concat(other.Calendar)
            .Select(terms => terms.Take(ScaleTerms));
        double[] residual = Residualiser.Residual(design, scaleTerms);
        return (design, Adjusted.Left(Values, residual, ranked: false));
    }

    /// <summary>A curve in the last step, a run of lines from the third step on, then each step alone.</summary>
    private void OfferMemory(int memory, CancellationToken cancellation)
    {
        _design.Offer(History.Terms(Slots, lag: 1, LastStepTerms));
        cancellation.ThrowIfCancellationRequested();
        _design.Offer(Lines(History, lags: Enumerable.Range(1, memory).Skip(2)), bitsEach: LagInRunBits);
        for (int lag = 2; lag <= memory; lag++)
        {
            cancellation.ThrowIfCancellationRequested();
            int mostTerms = lag <= CurvedLags ? EarlierStepTerms : 1;
            _design.Offer(History.Terms(Slots, lag, mostTerms), fixedBits: SingleLagBits);
        }
    }

    /// <summary>A run of lines in the present and past of a series held fixed, then curves in its best lags.</summary>
    private void OfferGiven(Design design, History series, int maxLag, CancellationToken cancellation)
    {
        int[] lags = [.. Enumerable.Range(0, maxLag + 1)];
        design.Offer(Lines(series, lags), bitsEach: LagInRunBits);

        IEnumerable<int> bestFirst = lags.OrderByDescending(lag =>
            design.Glance(series.Terms(Slots, lag, GlanceTerms))
        );
        int[] curved = [.. bestFirst.Take(CurvedLags)];
        foreach (int lag in curved)
        {
            cancellation.ThrowIfCancellationRequested();
            design.Offer(series.Terms(Slots, lag, GivenTerms));
        }
    }

    private IEnumerable<double[]> Lines(History series, IEnumerable<int> lags) =>
        lags.SelectMany(lag => series.Terms(Slots, lag, most: 1));
}
