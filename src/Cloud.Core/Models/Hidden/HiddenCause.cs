namespace Cloud.Core.Models.Hidden;

/// <summary>
/// The code of some columns as effects of one unobserved cause: each is a curve in it plus a noise of its own
/// (compare Janzing et al., 2009; Kaltenpoth and Vreeken, 2019).
/// </summary>
/// <param name="Cost">The length of all the columns.</param>
/// <param name="NoiseShares">For each column, the share of its variance that the cause leaves.</param>
internal sealed record HiddenCause(Cost Cost, double[] NoiseShares)
{
    // Starts are tried on a few rows, a coarse grid and Gaussian noises. Chosen on the generated and the public pairs.
    private const int CoarseRows = 500;
    private const int CoarseBins = 32;
    private const int CoarseTerms = 5;
    private const int TrialSteps = 6;
    private const int CoarseSteps = 10;
    private const int Finalists = 2;
    private const double CoarseGain = 0.1;

    /// <summary>
    /// In standard units. The Gaussian noise of a start could not bear values further out. Chosen on the generated and
    /// the public pairs.
    /// </summary>
    private const double FarOut = 4;

    /// <summary>
    /// The bits that a finer grid and a better noise seldom exceed, for each value. Chosen on the generated and the
    /// public pairs.
    /// </summary>
    private const double MostRefinementPerValue = 0.3;

    // The final fit: its bins, its steps and terms, and the gain at which it stops. Chosen on the generated and the
    // public pairs.
    private const int FineBins = 80;
    private const int FineSteps = 30;
    private const int FineTerms = 10;
    private const int ClosingSteps = 4;
    private const double FineGain = 0.3;

    /// <summary>
    /// Saying for each column how many terms its curve has, and whether its noise is Gaussian. Chosen on the generated
    /// and the public pairs.
    /// </summary>
    private const double ChoiceBits = 3;

    // The points at which the cause may lie. Chosen on the generated and the public pairs.
    private static readonly HiddenGrid CoarseGrid = new(24);
    private static readonly HiddenGrid PairGrid = new(32);

    /// <summary>More columns place the cause more exactly.</summary>
    private static readonly HiddenGrid GroupGrid = new(64);

    /// <param name="columns">Standardised, without ties.</param>
    /// <param name="toBeat">The fit is cut short once it is plain that it will be far longer than this.</param>
    /// <param name="cancellation">Checked between its stages.</param>
    public static HiddenCause Of(double[][] columns, double toBeat, CancellationToken cancellation) =>
        Scratch.Lending(() =>
        {
            HiddenModel start = BestStart(columns);
            cancellation.ThrowIfCancellationRequested();
            HiddenModel model = Refined(start, columns, isHopeless: IsHopeless(start, columns, toBeat));
            double parameters = Cost.Parameters(model.Parameters, model.Rows);
            var cost = new Cost(model.ExactBits(columns), parameters, ChoiceBits * columns.Length);
            return new HiddenCause(
                cost,
                Array.ConvertAll(model.Effects, effect => effect.NoiseVariance / effect.Bins.Variance)
            );
        });

    private static HiddenModel BestStart(double[][] columns)
    {
        double[][] few = Array.ConvertAll(columns, FewRows);
        var rows = new BinnedRows(few, CoarseBins);
        List<HiddenModel> models = EmStarts
            .For(few)
            .ConvertAll(guess =>
            {
                var model = new HiddenModel(rows, CoarseGrid);
                model.StartFrom(guess, CoarseTerms);
                model.Improve(TrialSteps, CoarseTerms, termBits: 0, CoarseGain);
                return model;
            });

        var finalists = new HiddenModel[Finalists];
        for (int place = 0; place < Finalists; place++)
        {
            finalists[place] = models.Least(Rounded);
            models.Remove(finalists[place]);
            finalists[place].Improve(CoarseSteps, CoarseTerms, termBits: 0, CoarseGain);
        }

        return finalists.Least(Rounded);
    }

    /// <summary>Evenly spaced rows, with far values brought in.</summary>
    private static double[] FewRows(double[] values)
    {
        double[] few = new double[Math.Min(CoarseRows, values.Length)];
        for (int i = 0; i < few.Length; i++)
        {
            few[i] = Math.Clamp(values[(int)((long)i * values.Length / few.Length)], -FarOut, FarOut);
        }

        return few;
    }

    private static bool IsHopeless(HiddenModel start, double[][] columns, double toBeat)
    {
        int rows = columns[0].Length;
        double bits = start.DataBits * rows / start.Rows;
        return bits - (MostRefinementPerValue * rows * columns.Length) > toBeat;
    }

    private static double Rounded(HiddenModel model) => Math.Round(model.DataBits, 4);

    private static HiddenModel Refined(HiddenModel start, double[][] columns, bool isHopeless)
    {
        var model = new HiddenModel(new BinnedRows(columns, FineBins), columns.Length == 2 ? PairGrid : GroupGrid);
        model.StartFrom(start);
        Array.ForEach(model.Effects, effect => effect.Noise = Split(effect.Noise[0]));
        model.Improve(isHopeless ? 1 : FineSteps, FineTerms, Cost.Parameters(1, model.Rows), FineGain);

        model.Expect();
        foreach (HiddenEffect effect in model.Effects)
        {
            int furtherParameters = HiddenEffect.NumbersPerPart * (effect.Noise.Length - 1);
            double mixtureBits = Cost.Parameters(furtherParameters, model.Rows);
            if (effect.MixtureSaving(model.Rows) < mixtureBits)
            {
                effect.Noise = [new NoisePart(1, effect.NoiseMean, effect.NoiseVariance)];
            }
        }

        model.Improve(
            isHopeless ? 1 : ClosingSteps,
            HiddenGrid.MostTerms,
            Cost.Parameters(1, model.Rows),
            leastGain: 0
        );
        return model;
    }

    /// <summary>Two shoulders and a wide tail, which can grow into a flat, a skewed or a heavy-tailed noise.</summary>
    private static NoisePart[] Split(NoisePart noise)
    {
        double shift = 0.6 * Math.Sqrt(noise.Variance);
        return
        [
            new NoisePart(0.45, noise.Mean - shift, 0.4 * noise.Variance),
            new NoisePart(0.45, noise.Mean + shift, 0.4 * noise.Variance),
            new NoisePart(0.1, noise.Mean, 4 * noise.Variance),
        ];
    }
}
