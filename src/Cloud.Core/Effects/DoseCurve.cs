namespace Cloud.Core.Effects;

/// <summary>
/// The terms by which the outcome may bend along a measured X. A smooth curve is a cubic spline, and one with corners
/// or steps a broken line. Each keeps the terms that the rows show, by backward elimination (Smith, 1982), and the one
/// with the shorter two-part code wins.
/// </summary>
internal sealed class DoseCurve
{
    private const int RowsPerSegment = 5;

    /// <summary>
    /// The shares of the rows below the knots of the spline: those of a Gaussian, half a deviation apart. A misfit in
    /// a long tail would otherwise reach back to the percentiles that are compared.
    /// </summary>
    private static readonly double[] SmoothKnotShares = [0.02, 0.07, 0.16, 0.31, 0.5, 0.69, 0.84, 0.93, 0.98];

    /// <summary>Those below the corners that the next curve up gains.</summary>
    private static readonly double[] Quintiles = [0.2, 0.4, 0.6, 0.8];

    /// <summary>On fewer rows, what a cubic adds to a line is mostly noise.</summary>
    private const int LeastRowsForCubic = 100;

    /// <summary>A fit that is exact but for rounding leaves about this share of the outcome's variance, which is 1.</summary>
    private const double LeastNoise = 1e-12;

    /// <summary>Of the range between the first knot and the last.</summary>
    private const double WidestGap = 0.2;

    private readonly double _rows;

    // Places among the terms.
    private readonly int[] _powers = [];
    private readonly int[] _smoothKnots = [];
    private readonly int[] _corners = [];
    private readonly int[] _step = [];

    /// <summary>Twice the nats that each term costs.</summary>
    private readonly List<double> _costs = [];

    /// <param name="x">The cause, standardised.</param>
    /// <param name="response">The outcome, which shows where a step may be.</param>
    /// <param name="rows">Those that bear on the curve: for a percentile, those beyond it.</param>
    /// <param name="mostSegments">A limit on work.</param>
    public DoseCurve(Covariate x, double[] response, double rows, int mostSegments)
    {
        _rows = rows;
        int segments = (int)Math.Min(mostSegments, rows / RowsPerSegment);
        if (!x.CanBend || segments < 3)
        {
            return;
        }

        // A cubed hinge that opens outwards is least like the powers, which keeps the equations well conditioned.
        Term Outward(double knot) => knot < 0 ? Term.FallingHinge(x.Place, knot) : Term.Hinge(x.Place, knot);
        double[] knots = x.Knots(segments);
        Term[] hinges = Array.ConvertAll(knots, knot => Term.Hinge(x.Place, knot));
        if (HasGaps(x, knots))
        {
            _corners = Offer(hinges, choices: hinges.Length);
            return;
        }

        Term[] cubes = Array.ConvertAll(AtShares(knots, SmoothKnotShares), knot => Outward(knot).Power(3));
        double? jump = LargestJump.Find(x.Values, response, response.Length / segments);
        _powers = Offer([Term.Line(x.Place).Power(2), Term.Line(x.Place).Power(3)], choices: 1);
        _smoothKnots = Offer(cubes, choices: cubes.Length);
        _corners = Offer(hinges, choices: hinges.Length);
        _step = Offer(jump is { } at ? [Term.Step(x.Place, at)] : [], choices: rows);
    }

    public Term[] Terms { get; private set; } = [];

    public int[] Smooth => [.. _powers, .. _smoothKnots];

    public int[] Broken => [.. _powers, .. _step, .. _corners];

    /// <summary>Of one kind of curve: the terms that pay for themselves, and by how much they shorten the line's code.</summary>
    /// <param name="offered"><see cref="Smooth"/> or <see cref="Broken"/>.</param>
    /// <param name="system">With all the other terms in, and as many of these as add anything. It is used up.</param>
    /// <param name="first">The place of the first of <see cref="Terms"/> in the system.</param>
    /// <param name="noise">What a useless term takes off the sum of squares, on average.</param>
    [MethodImpl(Compile.HotLoop)]
    public (int[] Kept, double Saving) Choose(int[] offered, SweptMatrix system, int first, double noise)
    {
        noise = Math.Max(noise, LeastNoise);
        List<int> kept = [.. Array.FindAll(offered, term => system.Includes(first + term))];
        int[] best = [.. kept];

        // Both are twice the nats by which the code is shorter than with all the terms.
        double saved = 0;
        double mostSaved = 0;
        while (kept.Count > 0)
        {
            int weakest = -1;
            double saving = 0;
            foreach (int term in kept)
            {
                double coefficient = system.Coefficient(first + term);
                double wald = coefficient * coefficient / (system.RelativeVariance(first + term) * noise);
                if (weakest < 0 || _costs[term] - wald > saving)
                {
                    (weakest, saving) = (term, _costs[term] - wald);
                }
            }

            system.Exclude(first + weakest);
            kept.Remove(weakest);
            saved += saving;
            if (saved >= mostSaved)
            {
                (best, mostSaved) = ([.. kept], saved);
            }
        }

        return (best, mostSaved - saved);
    }

    /// <summary>The next curve up: a cubic for a line, and some more corners for any other.</summary>
    public int[] Bendier(int[] chosen)
    {
        if (chosen.Length > 0 || _powers.Length == 0)
        {
            int[] more = [.. _powers, .. AtShares(_corners, Quintiles)];
            return [.. chosen, .. Array.FindAll(more, term => Array.IndexOf(chosen, term) < 0)];
        }

        return _rows < LeastRowsForCubic ? [] : _powers;
    }

    /// <summary>A power runs wild where no rows hold it, so across a gap there is only a straight line.</summary>
    private static bool HasGaps(Covariate x, double[] knots)
    {
        if (x.Levels.Length <= Variable.FewValues || knots.Length < 2)
        {
            return true;
        }

        double[] inner = x.Levels[
            Sorting.CountBelow(x.Levels, knots[0])..Sorting.CountBelow(x.Levels, Math.BitIncrement(knots[^1]))
        ];
        return Vectors.Steps(inner).Max() > WidestGap * (knots[^1] - knots[0]);
    }

    /// <summary>Of knots that cut the rows evenly, those nearest to some shares of them.</summary>
    private static T[] AtShares<T>(T[] knots, double[] shares)
        where T : unmanaged
    {
        List<int> places = [];
        foreach (double share in knots.Length == 0 ? [] : shares)
        {
            int place = (int)(share * knots.Length);
            if (!places.Contains(place))
            {
                places.Add(place);
            }
        }

        return knots.At([.. places]);
    }

    /// <summary>
    /// Adds some terms, and returns their places. Each costs log n for its coefficient (Schwarz, 1978), and 2 log K to
    /// say which of K choices it is.
    /// </summary>
    private int[] Offer(Term[] terms, double choices)
    {
        int[] places = [.. Enumerable.Range(Terms.Length, terms.Length)];
        _costs.AddRange(Vectors.Filled(terms.Length, Math.Log(_rows) + (2 * Math.Log(choices))));
        Terms = [.. Terms, .. terms];
        return places;
    }
}
