namespace Cloud.Core.Models.Conditional;

/// <summary>
/// Harmonic regression: finds the trend and the periods of a series, and keeps each polynomial, sine wave or seasonal
/// profile that saves more bits than it costs.
/// </summary>
internal sealed class Cycles
{
    // What each function of time must save to be kept. Chosen on the generated series and the monitoring sets.
    private const double LineBits = 2 * AdditiveModel.NuisanceBits;
    private const double CubicBits = 4 * AdditiveModel.NuisanceBits;
    private const double WaveBits = 2 * AdditiveModel.NuisanceBits;
    private const double ProfileBitsPerStep = 1.2;

    /// <summary>
    /// A wave whose period the calendar does not give pays this, and log n for naming the period. Chosen on the
    /// generated series and the monitoring sets.
    /// </summary>
    private const double FoundWaveBits = 4;

    private const int DaysPerWeek = 7;

    /// <summary>The most harmonics of one period. Chosen on the generated series and the monitoring sets.</summary>
    private const int MostHarmonics = 12;

    /// <summary>In steps: the Nyquist limit.</summary>
    private const int ShortestPeriod = 2;

    /// <summary>
    /// A found period is rounded if that moves the wave by less than this many cycles over the span. Chosen on the
    /// generated series and the monitoring sets.
    /// </summary>
    private const double MostRoundingDrift = 0.1;

    // A profile needs a period of a whole number of steps, and enough cycles to average over. Chosen on the generated
    // series and the monitoring sets.
    private const double WholePeriodTolerance = 1e-3;
    private const int LeastProfileSteps = 3;
    private const double LeastProfileCycles = 2.5;

    private readonly IncrementalLeastSquares _design;
    private readonly double[] _values;
    private readonly double[] _times;
    private readonly double _start;
    private readonly double _span;
    private readonly List<double[][]> _kept = [];

    private Cycles(IncrementalLeastSquares design, double[] values, double[] times)
    {
        _design = design;
        _values = values;
        _times = times;
        _start = times.Min();
        _span = times.Max() - _start;
    }

    /// <summary>
    /// Adds to the design those functions of time that pay, and returns them so that the other series can have them
    /// too.
    /// </summary>
    /// <param name="design">Already holding the series' first lags.</param>
    /// <param name="values">The series.</param>
    /// <param name="times">Its times, in steps. In a panel they start again with each subject.</param>
    /// <param name="stepsPerDay">Null if the unit of time is unknown.</param>
    public static List<double[][]> AddTo(
        IncrementalLeastSquares design,
        double[] values,
        double[] times,
        double? stepsPerDay
    )
    {
        var cycles = new Cycles(design, values, times);
        cycles.OfferTrend();
        if (stepsPerDay is { } day)
        {
            cycles.OfferCalendarPeriod(day);
            cycles.OfferCalendarPeriod(DaysPerWeek * day);
        }

        cycles.OfferStrongestPeriod(cycles.Detrended());
        cycles.OfferStrongestPeriod(design.Residual);
        return cycles._kept;
    }

    private void OfferTrend()
    {
        Offer([TimePower(1)], LineBits);
        Offer([TimePower(1), TimePower(2), TimePower(3)], CubicBits);
    }

    private void OfferCalendarPeriod(double period)
    {
        if (period >= ShortestPeriod && _span >= period)
        {
            OfferPeriod(period);
        }
    }

    private void OfferStrongestPeriod(double[] signal)
    {
        if (Waves.StrongestPeriod(signal, _times) is not { } period)
        {
            return;
        }

        double[][] wave = Waves.Terms(_times, period);
        double bits = FoundWaveBits + Math.Log2(_values.Length);
        if (_design.Price(wave, _ => bits).Saving > 0)
        {
            double whole = Math.Round(period);
            double drift = _span * Math.Abs((1 / period) - (1 / whole));
            OfferPeriod(drift < MostRoundingDrift ? whole : period);
            Offer(wave, WaveBits);
        }
    }

    /// <summary>The harmonics of the period, then its profile.</summary>
    private void OfferPeriod(double period)
    {
        for (int harmonic = 1; harmonic <= MostHarmonics && ShortestPeriod * harmonic <= period; harmonic++)
        {
            Offer(Waves.Terms(_times, period / harmonic), WaveBits);
        }

        // Sharp edges, such as the start of office hours, need a value for each step of the cycle.
        double steps = Math.Round(period);
        bool isWhole = Math.Abs(period - steps) < WholePeriodTolerance;
        bool repeatsEnough = period * LeastProfileCycles <= _values.Length;
        if (isWhole && repeatsEnough && steps >= LeastProfileSteps)
        {
            Offer(Profile((int)steps), ProfileBitsPerStep * steps);
        }
    }

    private void Offer(double[][] terms, double bits)
    {
        if (_design.Offer(terms, bits))
        {
            _kept.Add(terms);
        }
    }

    /// <summary>The series less a straight line.</summary>
    private double[] Detrended()
    {
        var trend = new IncrementalLeastSquares(_values);
        trend.Force([TimePower(1)]);
        return trend.Residual;
    }

    /// <summary>A power of the time, which is first scaled to run from -1 to 1.</summary>
    private double[] TimePower(int exponent) =>
        Array.ConvertAll(_times, time => Math.Pow((2 * (time - _start) / _span) - 1, exponent));

    /// <summary>The mean at each step of the cycle, now and at the two lags that the design holds.</summary>
    private double[][] Profile(int period)
    {
        int Phase(double time) => (int)((((long)Math.Round(time) % period) + period) % period);

        double[] sums = new double[period];
        int[] counts = new int[period];
        for (int row = 0; row < _times.Length; row++)
        {
            int phase = Phase(_times[row]);
            sums[phase] += _values[row];
            counts[phase]++;
        }

        double MeanAt(int phase) => counts[phase] == 0 ? 0 : sums[phase] / counts[phase];
        double[] MeansAt(int lag) => Array.ConvertAll(_times, time => MeanAt(Phase(time - lag)));
        return [MeansAt(0), MeansAt(1), MeansAt(2)];
    }
}
