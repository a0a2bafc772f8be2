using Cloud.Core.Metrics;

namespace Cloud.Core.Models.Conditional;

/// <summary>
/// Granger's (1969) regression of one series on its own past, its cycles and the lags of another: how much that other
/// says of it in advance, and what the response to it looks like.
/// </summary>
/// <param name="PastBits">What the best first few lags save, net of log(n) / 2 bits for each.</param>
/// <param name="PromptShare">The share of the squared impulse response in the same step and the next.</param>
/// <param name="SpreadShare">Its share outside the two successive steps that hold most of it.</param>
/// <param name="NeighbourT">
/// The larger |t| of the two lags beside the clearest one, as far as recording could explain it. An offset between
/// collectors splits one effect over two steps, with one sign. A running mean on the cause is undone by the step before
/// the same one, with the other.
/// </param>
internal readonly record struct Precedence(double PastBits, double PromptShare, double SpreadShare, double NeighbourT)
{
    /// <summary>A column that is held fixed enters at the same step and the two before. Not fitted to data.</summary>
    private const int GivenSteps = 3;

    /// <summary>The impulse response is followed for this many steps beyond the longest lag. A limit on work.</summary>
    private const int SettlingSteps = 20;

    /// <summary>The share of the squared error that even a perfect fit leaves, so that its saving is finite.</summary>
    private const double LeastErrorShare = 1e-6;

    public static Precedence Of(CodedTable table, int cause, int effect)
    {
        RowSet rows = table.Code(effect).Rows;
        WithinGroups? within = table.Within(rows);
        double[] Term(double[] values, int lag) => within?.Deviations(rows.Take(values, lag)) ?? rows.Take(values, lag);
        IEnumerable<double[]> Lags(int column, int first, int count) =>
            Enumerable.Range(first, count).Select(lag => Term(table.Parent(column).Linear, lag));

        int[] ownLags = [.. Enumerable.Range(1, Math.Min(AutoregressiveTerms.Order, (2 * table.MaxLag) + 1))];
        IEnumerable<Seasonality> cycles = new[] { effect, cause }.Select(table.SeasonalityOf).OfType<Seasonality>();
        double[] ones = Vectors.Filled(rows.Count, 1);
        double[][] covariates =
        [
            ones,
            .. Lags(effect, 1, ownLags.Length),
            .. cycles.Select(cycle => Term(cycle.Wave, lag: 0)),
            .. table.Given.Except(table.Absorbed).SelectMany(column => Lags(column, 0, GivenSteps)),
        ];
        int[] steps = [.. Enumerable.Range(covariates.Length, table.MaxLag + 1)];
        double[][] terms = [.. covariates, .. Lags(cause, 0, steps.Length), .. Lags(effect, 0, 1)];
        var fit = new SweptMatrix(Gram.Of(terms, weights: ones), terms.Length);
        int degreesOfFreedom =
            rows.Count - (within?.EffectCount ?? 0) - Enumerable.Range(0, covariates.Length).Count(fit.Include);
        double leastError = LeastErrorShare * fit.Unexplained;
        if (degreesOfFreedom <= 2 * steps.Length || !(leastError > 0))
        {
            return default;
        }

        double pastBits = AddLags(fit, steps[1..], degreesOfFreedom, leastError);
        fit.Include(steps[0]);

        double[] direct = Array.ConvertAll(steps, fit.Coefficient);
        double noise = Math.Max(leastError, fit.Unexplained) / degreesOfFreedom;
        double AbsoluteT(int lag) =>
            direct[lag] == 0 ? 0 : Math.Abs(direct[lag]) / Math.Sqrt(noise * fit.RelativeVariance(steps[lag]));
        double[] t = [.. Enumerable.Range(0, steps.Length).Select(AbsoluteT)];
        int clearest = Array.IndexOf(t, t.Max());
        double NeighbourT(int lag) =>
            clearest == 0 || direct.ElementAtOrDefault(lag) * direct[clearest] > 0 ? t.ElementAtOrDefault(lag) : 0;

        double[] shares = ResponseShares(direct, Array.ConvertAll(ownLags, fit.Coefficient));
        return new Precedence(
            pastBits,
            PromptShare: shares[0] + shares[1],
            SpreadShare: shares.Sum() - shares.Zip(shares[1..], (share, next) => share + next).Max(),
            NeighbourT: Math.Max(NeighbourT(clearest - 1), NeighbourT(clearest + 1))
        );
    }

    /// <summary>Takes all the lags into the fit, and tells what the best first few of them save.</summary>
    private static double AddLags(SweptMatrix fit, int[] lags, int degreesOfFreedom, double leastError)
    {
        double errorBefore = fit.Unexplained;
        double best = 0;
        for (int count = 1; count <= lags.Length; count++)
        {
            fit.Include(lags[count - 1]);
            double saving =
                (degreesOfFreedom - count) / 2.0 * Math.Log2(errorBefore / Math.Max(leastError, fit.Unexplained));
            best = Math.Max(best, saving - Cost.Parameters(count, degreesOfFreedom));
        }

        return best;
    }

    /// <summary>Each step's share of Σ h², where h[t] = direct[t] + Σ own[j] h[t - 1 - j].</summary>
    private static double[] ResponseShares(double[] direct, double[] own)
    {
        double[] response = new double[direct.Length + SettlingSteps];
        direct.CopyTo(response, 0);
        for (int step = 1; step < response.Length; step++)
        {
            for (int back = 0; back < Math.Min(step, own.Length); back++)
            {
                response[step] += own[back] * response[step - 1 - back];
            }
        }

        double total = Vectors.Dot(response, response);
        return Array.ConvertAll(response, value => double.IsNormal(total) ? value * value / total : 0);
    }
}
