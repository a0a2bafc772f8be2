using System.Collections.Concurrent;
using System.Numerics;
using Cloud.Core.Models.Graphs;

namespace Cloud.Core.RootCauses;

/// <summary>
/// Chooses one signal's parents among those that an order allows. A set of signals is the bits of one number. Every
/// answer depends on the question alone, so threads can share a search.
/// </summary>
internal sealed class BlameParentSearch
{
    private const int MostParents = 4;

    /// <summary>A change of a signal's own costs this for each doubling of its square, in standard errors.</summary>
    private const double ChangeBits = 5;

    /// <summary>A shift of up to this many standard errors is chance.</summary>
    private const double ChanceSize = 2;

    /// <summary>The share of a predicted shift that counts as error too.</summary>
    private const double PredictionError = 0.05;

    /// <summary>What it costs to say that a line holds only within <see cref="PredictionError"/>.</summary>
    private const double BendBits = ChangeBits;

    private readonly int _child;
    private readonly double _varianceAlone;
    private readonly LinearFits _fits;
    private readonly double _parentBits;
    private readonly (int Start, int Width)[] _windows;

    // Each signal at the lag at which it tells most of this one.
    private readonly LaggedSignal[] _candidates;
    private readonly ConcurrentDictionary<ulong, BlameScore> _families = new();

    public BlameParentSearch(int child, Signal[] signals, Departure alone, LinearFits fits)
    {
        _child = child;
        _fits = fits;
        _varianceAlone = fits.Of(child, []).Variance;
        _parentBits = Math.Log2(signals.Length * (fits.MaxLag + 1)) + ParentSearch.ArrowBits + Math.Log2(fits.Steps);
        int start = signals[child].Start;
        _windows = [(start, signals[child].Count - start), (alone.Onset, alone.End - alone.Onset)];

        LaggedSignal AtBestLag(int parent) =>
            Enumerable
                .Range(0, fits.MaxLag + 1)
                .Select(lag => new LaggedSignal(parent, lag))
                .MinBy(candidate => Math.Round(Math.Log2(fits.Of(child, [candidate]).Variance), 9));
        _candidates = [.. Enumerable.Range(0, signals.Length).Select(AtBestLag)];
    }

    /// <summary>Whether a signal shortens this one's baseline on its own.</summary>
    public bool GainsFrom(int signal) => Additions(Of(0)).Contains(signal);

    /// <summary>
    /// Parents are added for the baseline's sake. Of the sets on the way, that is kept which suits both periods.
    /// </summary>
    public BlameScore Among(ulong allowed)
    {
        BlameScore current = Of(0);
        BlameScore best = current;
        for (int count = 0; count < MostParents && FirstAllowed(Additions(current), allowed) is { } parent; count++)
        {
            current = Of(current.Parents | (1UL << parent));
            best = current.Bits < best.Bits ? current : best;
        }

        for (ulong rest = best.Parents; rest != 0; rest &= rest - 1)
        {
            BlameScore fewer = Of(best.Parents & ~(1UL << BitOperations.TrailingZeroCount(rest)));
            best = fewer.Bits < best.Bits ? fewer : best;
        }

        return best;
    }

    private static int? FirstAllowed(int[] signals, ulong allowed)
    {
        foreach (int signal in signals)
        {
            if ((allowed & (1UL << signal)) != 0)
            {
                return signal;
            }
        }

        return null;
    }

    private BlameScore Of(ulong parents) => _families.GetOrAdd(parents, static (set, search) => search.Fit(set), this);

    private BlameScore Fit(ulong parents)
    {
        LaggedSignal[] lagged = Array.FindAll(_candidates, candidate => (parents & (1UL << candidate.Signal)) != 0);
        LinearFit fit = _fits.Of(_child, lagged);
        double slopeError = Math.Min(PredictionError, SlopeError(fit));
        double incidentBits = _windows.Max(window => IncidentBits(fit, slopeError, window.Start, window.Width));
        double bits = BaselineBits(fit, lagged.Length) + incidentBits;
        return new BlameScore(parents, lagged, fit, Math.Round(bits, 6));
    }

    private double BaselineBits(LinearFit fit, int parentCount) =>
        (_fits.Steps / 2.0 * Math.Log2(fit.Variance)) + (parentCount * _parentBits);

    /// <summary>It grows slowly with the shift, so that one large change costs less than several small ones.</summary>
    private double IncidentBits(LinearFit fit, double slopeError, int start, int width)
    {
        (double actual, double predicted) = _fits.Inputs(fit, start, width);
        double noise = Math.Sqrt(fit.Variance * ((1.0 / width) + (1.0 / _fits.Steps)));
        double BitsWithin(double relativeError)
        {
            double error = double.Hypot(noise, relativeError * Math.Min(Math.Abs(actual), Math.Abs(predicted)));
            double size = Math.Max(0, (Math.Abs(actual - predicted) / error) - ChanceSize);
            return ChangeBits * Math.Log2(1 + (size * size));
        }

        // A reversed arrow predicts a little too little, so a line that holds as fitted must beat one that nearly does.
        return Math.Min(BitsWithin(slopeError), BendBits + BitsWithin(PredictionError));
    }

    /// <summary>The standard error of a prediction, as a share of it.</summary>
    private double SlopeError(LinearFit fit)
    {
        double explained = _varianceAlone - fit.Variance;
        return explained > 0 ? Math.Sqrt(fit.Variance / (_fits.Steps * explained)) : double.PositiveInfinity;
    }

    /// <summary>The signals that would shorten a family's baseline, the best first.</summary>
    private int[] Additions(BlameScore family)
    {
        int[] Rank()
        {
            double bits = BaselineBits(family.Fit, family.LaggedParents.Length);
            return
            [
                .. _candidates
                    .Where(candidate => candidate.Signal != _child && !family.LaggedParents.Contains(candidate))
                    .Select(candidate =>
                        (
                            candidate.Signal,
                            Bits: BaselineBits(
                                _fits.Of(_child, [.. family.LaggedParents, candidate]),
                                family.LaggedParents.Length + 1
                            )
                        )
                    )
                    .Where(added => added.Bits < bits)
                    .OrderBy(added => Math.Round(added.Bits, 6))
                    .Select(added => added.Signal),
            ];
        }

        return family.Additions ??= Rank();
    }

    /// <param name="Parents">A bit for each.</param>
    /// <param name="LaggedParents">The same, with their lags.</param>
    /// <param name="Fit">On the baseline.</param>
    /// <param name="Bits">The length of both periods, up to a constant for the signal.</param>
    public sealed record BlameScore(ulong Parents, LaggedSignal[] LaggedParents, LinearFit Fit, double Bits)
    {
        public int[]? Additions { get; set; }
    }
}
