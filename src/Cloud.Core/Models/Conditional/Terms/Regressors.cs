namespace Cloud.Core.Models.Conditional;

/// <summary>
/// Everything that a column may be regressed on at some rows: its parents, their products, and its own past.
/// </summary>
internal sealed class Regressors
{
    /// <summary>
    /// A noise scale is estimated less well than a location, so each of its terms needs more rows. Chosen on the
    /// generated and the public tables.
    /// </summary>
    public const int RowsPerScaleTerm = 20;

    /// <summary>
    /// Saying that a product, a change or a scale is used at all. Chosen on the generated and the public tables.
    /// </summary>
    private const double ExtraNameBits = 2;

    /// <summary>
    /// With more parents than this, only those of the same row and the own last step form products. Chosen on the
    /// generated and the public tables.
    /// </summary>
    private const int MostFactors = 8;

    // Limits on work. Six parents of eight categories would otherwise offer a thousand products. Chosen on the
    // generated and the public tables.
    private const int TermsAlwaysTried = 64;
    private const int RowsPerTriedTerm = 16;

    private readonly CodedTable _table;
    private readonly int _child;
    private readonly RowSet _rows;
    private readonly LaggedColumn[] _inputs;
    private readonly ParentTerms[] _terms;

    /// <summary>The places of the inputs that have terms of their own, as those with fixed effects do not.</summary>
    private readonly int[] _places;
    private readonly WithinGroups? _within;

    public Regressors(CodedTable table, int child, ParentSet parents, RowSet rows)
    {
        _table = table;
        _child = child;
        _rows = rows;
        _inputs = parents.Inputs;
        _terms = Array.ConvertAll(_inputs, input => new ParentTerms(table.Parent(input.Column), rows, input.Lag));
        _places = [.. Enumerable.Range(0, _inputs.Length).Where(i => !table.IsAbsorbed(_inputs[i].Column))];
        _within = table.Within(rows);
    }

    public IEnumerable<NestedTerms> Location(bool onScores)
    {
        IEnumerable<NestedTerms> parents = _places.SelectMany(i =>
            _terms[i].Location(onScores, IsNuisance(i)).Select(group => group.Of(i))
        );
        IEnumerable<NestedTerms> past = _table.Past(_child)?.Location(_rows, onScores) ?? [];
        IEnumerable<NestedTerms> all = parents.Concat(past).Concat(Changes(onScores)).Concat(Products(onScores));
        return WithFixedEffects(all.Where(IsUsable), onScores);
    }

    public IEnumerable<NestedTerms> Scale()
    {
        IEnumerable<NestedTerms> parents = _places.SelectMany(i =>
            _terms[i].Scale(RowsPerScaleTerm, ExtraNameBits).Select(group => group.Of(i))
        );

        // A parent must not earn bits by telling which groups are the noisy ones.
        parents = _within is null ? parents : parents.Select(_within.Deviations);
        return parents.Concat(_table.Past(_child)?.Scale(_rows) ?? []).Where(IsUsable);
    }

    private static bool IsUsable(NestedTerms group) => group.Length > 0;

    private static NestedTerms Product(NestedTerms a, NestedTerms b, double nameBits, int mostTried)
    {
        List<(int A, int B)> places = [];
        for (int i = 0; i < a.Length; i++)
        {
            places.AddRange(Enumerable.Range(0, b.Length).Select(j => (i, j)));
        }

        // First the terms that both groups always try, then those of ever higher degree.
        int Degree((int A, int B) place) => Math.Max(0, place.A + 1 - a.Tried) + Math.Max(0, place.B + 1 - b.Tried);
        (int A, int B)[] ordered = [.. places.OrderBy(Degree)];
        return new NestedTerms(ordered.Length, i => Vectors.Product(a[ordered[i].A], b[ordered[i].B]))
        {
            Tried = Math.Min(a.Tried * b.Tried, mostTried),
            NameBits = nameBits,
        };
    }

    private IEnumerable<NestedTerms> WithFixedEffects(IEnumerable<NestedTerms> terms, bool onScores) =>
        _within is null
            ? terms
            : [.. _within.Levels(_table.Parent(_child), onScores), .. terms.Select(_within.Deviations)];

    private bool IsNuisance(int parent) => _table.IsNuisance(_inputs[parent], _child);

    private IEnumerable<NestedTerms> Changes(bool onScores) =>
        _places
            .Where(i => _inputs[i].Column != _child && _table.HasChange(_inputs[i]))
            .Select(i => new NestedTerms(1, _ => _terms[i].Change(onScores)) { NameBits = ExtraNameBits }.Of(i));

    /// <summary>The products share what the states of the causes leave. One whose terms are taken is offered more.</summary>
    private int TriedOfEachProduct(int factors)
    {
        int products = Math.Max(1, factors * (factors - 1) / 2);
        int room = Math.Max(TermsAlwaysTried, _table.Rows.Count / RowsPerTriedTerm);
        int states = _inputs
            .Where((_, i) => !IsNuisance(i))
            .Sum(input => _table.Parent(input.Column).StateSizes.Length);
        return Math.Max(1, (room - states) / products);
    }

    private IEnumerable<NestedTerms> Products(bool onScores)
    {
        NestedTerms[] factors =
        [
            .. _places
                .Where(i => _places.Length <= MostFactors || _inputs[i].Lag <= 1)
                .Take(2 * MostFactors)
                .Select(i => _terms[i].Contrasts(onScores).Of(i)),
        ];
        double nameBits = ExtraNameBits + Math.Log2(Math.Max(1, factors.Length - 1));
        int mostTried = TriedOfEachProduct(factors.Length);
        for (int i = 0; i < factors.Length; i++)
        {
            for (int j = 0; j < i; j++)
            {
                yield return Product(factors[j], factors[i], nameBits, mostTried)
                    .Of(factors[j].Parents.First, factors[i].Parents.First);
            }
        }
    }
}
