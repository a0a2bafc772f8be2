namespace Cloud.Core.Effects;

/// <summary>
/// The terms that hold some columns fixed. They depend only on how many the rows can afford, never on the outcome:
/// a column that matters little to Y and much to X still biases the effect (Belloni, Chernozhukov and Hansen, 2014).
/// </summary>
internal static class CovariateTerms
{
    /// <summary>Seven knots follow a wave or a step closely enough to leave the rest to the trees.</summary>
    private const int MostSegments = 8;

    /// <summary>Three by three patches follow a surface that no plain product does.</summary>
    private const int SegmentsInProducts = 3;

    public static Term[] MainEffects(IReadOnlyList<Covariate> covariates) =>
        [.. covariates.SelectMany(covariate => covariate.MainEffects())];

    /// <summary>All main effects, then as far as they fit: squares, products, hinges, their products, and triples.</summary>
    public static Term[] Within(int budget, IReadOnlyList<Covariate> covariates)
    {
        List<Term> terms = [.. MainEffects(covariates)];
        bool TryAdd(IEnumerable<Term> more)
        {
            int room = Math.Max(0, budget - terms.Count);
            Term[] added = [.. more.Take(room + 1)];
            bool fits = added.Length <= room;
            terms.AddRange(fits ? added : []);
            return fits;
        }

        Covariate[] curved = [.. covariates.Where(covariate => covariate.CanBend)];
        TryAdd(curved.Select(covariate => Term.Line(covariate.Place).Power(2)));
        TryAdd(Products(covariates, covariate => covariate.MainEffects()));

        int segments = MostSegments;
        while (!TryAdd(curved.SelectMany(covariate => covariate.Hinges(segments))))
        {
            segments--;
        }

        TryAdd(
            Products(covariates, covariate => [.. covariate.MainEffects(), .. covariate.Hinges(SegmentsInProducts)])
                .Where(term => term.HasHinge)
        );
        TryAdd(TripleProducts(covariates));
        return [.. terms];
    }

    private static IEnumerable<Term> TripleProducts(IReadOnlyList<Covariate> covariates) =>
        covariates.SelectMany(
            (last, place) =>
                Products([.. covariates.Take(place)], covariate => covariate.MainEffects())
                    .SelectMany(pair => last.MainEffects().Select(pair.Times))
        );

    /// <summary>Each term of each column times each term of every other.</summary>
    private static IEnumerable<Term> Products(IReadOnlyList<Covariate> covariates, Func<Covariate, Term[]> termsOf)
    {
        Term[][] terms = [.. covariates.Select(termsOf)];
        return terms.SelectMany(
            (later, place) =>
                terms.Take(place).SelectMany(earlier => earlier).SelectMany(earlier => later.Select(earlier.Times))
        );
    }
}
