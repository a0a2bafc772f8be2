using Cloud.Core.Codes;
using Cloud.Core.Columns;
using Cloud.Core.Models.Adaptive;

namespace Cloud.Core.Models.Conditioning;

/// <summary>A column with other columns held fixed.</summary>
/// <param name="Original">The column as it was.</param>
/// <param name="Variable">What is left of it.</param>
/// <param name="IsRanked">
/// What is left is random ranks, which keep dependence but not the shapes that show a direction.
/// </param>
internal sealed record Adjusted(Variable Original, Variable Variable, bool IsRanked)
{
    // The most terms that a covariate gives: to its curve, to a second try at that, to the spread and to a product.
    private const int CurveTerms = 24;
    private const int TouchUpTerms = 6;
    private const int ScaleTerms = 6;
    private const int FactorTerms = 2;

    private const int MostProducts = 200;

    /// <summary>Two columns are unrelated if coding them together loses more bits than this.</summary>
    private const double UnrelatedBits = 3;

    private RankProfile? _profile;

    public static Adjusted Of(Variable column, IReadOnlyList<Variable> given, CancellationToken cancellation)
    {
        if (given.Count == 0)
        {
            return Unchanged(column);
        }

        var residualiser = new Residualiser(column);
        Covariate[] covariates = [.. given.Select(variable => new Covariate(variable))];
        var design = new Design(residualiser.Target);
        OfferCurves(design, covariates, tame: !residualiser.IsLumpy, cancellation);
        OfferProducts(design, covariates, cancellation);
        if (!residualiser.IsLumpy)
        {
            double[] residual = Residualiser.Residual(
                design,
                covariates.Select(covariate => covariate.Terms(ScaleTerms))
            );
            return Left(column, residual, ranked: false);
        }

        // A category can depend on a column without its code number doing so.
        if (!design.HasTerms && IsUnrelated(column, given))
        {
            return Unchanged(column);
        }

        if (given.All(variable => variable.IsDiscrete))
        {
            return Left(column, residualiser.LocalRanks(Strata(given), leastGroup: 1), ranked: true);
        }

        double[] index = covariates.Length == 1 ? covariates[0].Values : design.Fitted;
        return Left(column, residualiser.LocalRanks(index), ranked: true);
    }

    /// <summary>The column, with <paramref name="values"/> as what is left of it.</summary>
    public static Adjusted Left(Variable column, double[] values, bool ranked) =>
        new(column, Variable.Unchecked(new Column(column.Name, values), ColumnType.Continuous), ranked);

    /// <summary>Numbers each combination of levels.</summary>
    public static double[] Strata(IReadOnlyList<Variable> given)
    {
        double[] strata = new double[given[0].RowCount];
        foreach (Variable variable in given)
        {
            double[] combinations =
            [
                .. strata.Select((stratum, row) => (stratum * variable.LevelCount) + variable.Ranks[row]),
            ];
            strata = Array.ConvertAll(Ranking.Of(combinations).Ranks, rank => (double)rank);
        }

        return strata;
    }

    public RankProfile Profile(CountCode code)
    {
        _profile ??= new RankProfile(Variable, code);
        return _profile;
    }

    private static Adjusted Unchanged(Variable column) => new(column, column, IsRanked: false);

    private static bool IsUnrelated(Variable column, IReadOnlyList<Variable> given)
    {
        var code = new CountCode(column.RowCount);
        return given.All(variable => JointCode.Of(column, variable, code).Saving < -UnrelatedBits);
    }

    private static void OfferCurves(Design design, Covariate[] covariates, bool tame, CancellationToken cancellation)
    {
        // Lines first, so that one covariate's curve does not stand in for another.
        int[] termsByRound = [1, CurveTerms, TouchUpTerms];
        foreach (int most in termsByRound)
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
    }

    /// <summary>The interactions of each two covariates.</summary>
    private static void OfferProducts(Design design, Covariate[] covariates, CancellationToken cancellation)
    {
        for (int i = 0; i < covariates.Length; i++)
        {
            foreach (Covariate other in covariates[..i])
            {
                cancellation.ThrowIfCancellationRequested();
                design.Offer(Products(covariates[i], other).Take(MostProducts));
            }
        }
    }

    private static IEnumerable<double[]> Products(Covariate first, Covariate second)
    {
        foreach (double[] left in first.Terms(FactorTerms))
        {
            foreach (double[] right in second.Terms(FactorTerms))
            {
                yield return [.. left.Zip(right, (a, b) => a * b)];
            }
        }
    }
}
