using Cloud.Core.Columns;
using Cloud.Core.Models.Conditioning;

namespace Cloud.Core.Models.Series;

/// <summary>A series coded by its own past, its trend and its cycles. Once made it is only read, so pairs can share it.</summary>
internal sealed class OwnPast
{
    /// <summary>A series' own memory is searched at least this far back, whatever the largest lag between series.</summary>
    public const int LeastMemory = 10;

    /// <summary>How many lags of a series held fixed get a curve; the rest get lines.</summary>
    private const int CurvedLags = 3;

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
        (History, Values, Slots) = (history, values, slots);
        var remainder = new Residualiser(values);
        _design = new Design(remainder.Target);
        _design.Force([.. history.Terms(slots, 1, 1), .. history.Terms(slots, 2, 1)]);
        Calendar = Cycles.AddTo(
            _design,
            remainder.Target,
            Array.ConvertAll(slots, slot => timeline.Positions[slot]),
            timeline.StepsPerDay
        );
        _design.Offer(history.Terms(slots, 1, 10));
        cancellation.ThrowIfCancellationRequested();
        int memory = Math.Max(LeastMemory, maxLag);
        _design.Offer(Enumerable.Range(3, memory - 2).SelectMany(lag => history.Terms(slots, lag, 1)), bitsEach: 1.5);
        for (int lag = 2; lag <= memory; lag++)
        {
            cancellation.ThrowIfCancellationRequested();
            _design.Offer(history.Terms(slots, lag, lag <= 3 ? 6 : 1), fixedBits: 2);
        }
    }

    public History History { get; }

    /// <summary>The series at <see cref="Slots"/>.</summary>
    public Variable Values { get; }

    public int[] Slots { get; }

    /// <summary>The functions of time that it needed.</summary>
    public List<double[][]> Calendar { get; }

    /// <summary>The series so many steps before each of its slots.</summary>
    public Variable Earlier(int lag) => History.At(Slots, lag, Values.Type);

    /// <summary>What is new at each step, given also the other series' calendar and the past and present of the series held fixed.</summary>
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
            design.Offer(Enumerable.Range(0, maxLag + 1).SelectMany(lag => series.Terms(Slots, lag, 1)), bitsEach: 1.5);
            foreach (
                int lag in Enumerable
                    .Range(0, maxLag + 1)
                    .OrderByDescending(lag => design.Glance(series.Terms(Slots, lag, 4)))
                    .Take(CurvedLags)
            )
            {
                cancellation.ThrowIfCancellationRequested();
                design.Offer(series.Terms(Slots, lag, 8));
            }
        }

        var remainder = new Residualiser(Values);
        if (remainder.IsLumpy)
        {
            return (design, Adjusted.Left(Values, remainder.LocalRanks(design.Fitted), ranked: true));
        }

        design.Tame();
        IEnumerable<double[][]> calendar = Calendar
            .Concat(other.Calendar)
            .Select(terms => terms[..Math.Min(2, terms.Length)]);
        return (design, Adjusted.Left(Values, Residualiser.Residual(design, calendar), ranked: false));
    }
}
