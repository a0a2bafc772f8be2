using Cloud.Core.Codes;
using Cloud.Core.Columns;
using Cloud.Core.Models.Adaptive;

namespace Cloud.Core.Models.Conditioning;

/// <summary>A column with other columns held fixed.</summary>
/// <param name="Original">The column as it was.</param>
/// <param name="Variable">What is left of it.</param>
/// <param name="IsRanked">What is left is random ranks, which keep dependence but not the shapes that show a direction.</param>
internal sealed record Adjusted(Variable Original, Variable Variable, bool IsRanked)
{
    private const int MostTerms = 24;
    private const int MostProducts = 200;
    private RankProfile? _profile;

    public static Adjusted Of(Variable column, IReadOnlyList<Variable> given, CancellationToken cancellation)
    {
        if (given.Count == 0)
        {
            return new Adjusted(column, column, false);
        }

        var remainder = new Residualiser(column);
        Covariate[] covariates = [.. given.Select(variable => new Covariate(variable))];
        var design = new Design(remainder.Target);
        Fit(design, covariates, tame: !remainder.IsLumpy, cancellation);
        if (!remainder.IsLumpy)
        {
            return Left(
                column,
                Residualiser.Residual(design, covariates.Select(covariate => covariate.Terms(6))),
                ranked: false
            );
        }

        // A category can depend on a column without its code number doing so.
        var code = new CountCode(column.RowCount);
        if (!design.HasTerms && given.All(variable => JointCode.Of(column, variable, code).Saving < -3))
        {
            return new Adjusted(column, column, false);
        }

        double[] ranks = given.All(variable => variable.IsDiscrete)
            ? remainder.LocalRanks(Strata(given), 1)
            : remainder.LocalRanks(covariates is [{ } only] ? only.Values : design.Fitted);
        return Left(column, ranks, ranked: true);
    }

    public static Adjusted Left(Variable column, double[] values, bool ranked) =>
        new(column, Variable.Unchecked(new Column(column.Name, values), ColumnType.Continuous), ranked);

    /// <summary>Numbers each combination of levels.</summary>
    public static double[] Strata(IReadOnlyList<Variable> given) =>
        given.Aggregate(new double[given[0].RowCount], (strata, variable) =>
            Array.ConvertAll(
                Ranking
                    .Of([.. strata.Select((stratum, row) => (stratum * variable.LevelCount) + variable.Ranks[row])])
                    .Ranks,
                rank => (double)rank
            )
        );

    public RankProfile Profile(CountCode code) => _profile ??= new RankProfile(Variable, code);

    /// <summary>A curve in each covariate, then the products of each two.</summary>
    private static void Fit(Design design, Covariate[] covariates, bool tame, CancellationToken cancellation)
    {
        // Lines first, so that one covariate's curve does not stand in for another.
        foreach (int most in (int[])[1, MostTerms, 6])
        {
            foreach (Covariate covariate in covariates)
            {
                cancellation.ThrowIfCancellationRequested();
                design.Offer(covariate.Terms(most));
            }

            if (tame)
            {
                design.Tame();
            }
        }

        for (int i = 0; i < covariates.Length; i++)
        {
            foreach (Covariate other in covariates[..i])
            {
                cancellation.ThrowIfCancellationRequested();
                design.Offer(
                    covariates[i]
                        .Terms(2)
                        .SelectMany(a => other.Terms(2).Select(b => a.Zip(b, (p, q) => p * q).ToArray()))
                        .Take(MostProducts)
                );
            }
        }
    }
}
