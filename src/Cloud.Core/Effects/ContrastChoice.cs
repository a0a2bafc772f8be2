using Cloud.Core.Estimates;

namespace Cloud.Core.Effects;

/// <summary>Reads -From and -To, and chooses what they leave open.</summary>
internal sealed class ContrastChoice
{
    /// <summary>A value may lie this share of the range outside it, so that a round number near an end is taken.</summary>
    private const double RangeSlack = 0.05;

    /// <summary>A limit on work: each level has fits of its own.</summary>
    private const int MostLevels = 200;

    private const int LevelsShown = 10;

    private readonly double? _from;
    private readonly double? _to;

    /// <param name="columns">Of the whole table, so that every group has the same first level.</param>
    /// <param name="options">With the values as the user gave them.</param>
    /// <exception cref="CloudException">A value is not one that X can have.</exception>
    public ContrastChoice(EffectColumns columns, EffectOptions options)
    {
        Column x = columns.X;
        _to = options.To is null ? null : Read(x, options.To, "-To");
        _from = options.From is null ? Commonest(x, columns.Frequency, except: _to) : Read(x, options.From, "-From");
        Option.Require(
            _from is null || _from != _to,
            $"-From and -To are the same value of '{x.Name}'. Give two different ones."
        );
    }

    /// <exception cref="CloudException">The rows do not have a value that was asked for.</exception>
    public Contrast[] For(EffectSample sample) =>
        Contrast.IsMeasurement(sample.X) ? [OnCurve(sample)] : BetweenLevels(sample.X);

    private static double Read(Column x, object argument, string option)
    {
        Option.Require(
            argument is string or not System.Collections.IEnumerable,
            $"{option} takes one value. Write a fraction with a point."
        );
        string text = Convert.ToString(argument, CultureInfo.InvariantCulture)?.Trim() ?? "";
        if (x.Kind == ValueKind.Text)
        {
            int exact = Array.IndexOf(x.Labels, Categories.Compose(text));
            int level =
                exact >= 0
                    ? exact
                    : Array.FindIndex(x.Labels, label => label.Equals(text, StringComparison.OrdinalIgnoreCase));
            return level >= 0 ? level : throw NoSuchLevel(x, text, option);
        }

        Column parsed = InUnitOf(x, Column.FromValues(option, [argument], CultureInfo.InvariantCulture), text);
        bool IsNumeric(Column column) => column.Kind is ValueKind.Number or ValueKind.Boolean;
        bool hasSameKind = parsed.Kind == x.Kind || (IsNumeric(parsed) && x.Kind != ValueKind.Date);
        bool isReadable =
            parsed.Problem is null && !parsed.HasGaps() && hasSameKind && (parsed.Unit == "" || parsed.Unit == x.Unit);
        string example = Quantities.WithUnit(
            x.Label(x.WithoutGaps().Values.DefaultIfEmpty().Max()),
            x.Kind == ValueKind.Number ? x.Unit : ""
        );
        Option.Require(
            isReadable,
            $"{option} '{Wording.Clip(text)}' is no value of '{x.Name}', which holds values such as {example}."
        );
        return parsed.Values[0];
    }

    /// <summary>A value with another unit is read beside one of the column's, which converts both to the same.</summary>
    private static Column InUnitOf(Column x, Column parsed, string text)
    {
        if (parsed.Unit == "" || x.Unit == "" || parsed.Unit == x.Unit)
        {
            return parsed;
        }

        Column both = Column.FromValues(parsed.Name, [text, $"1 {x.Unit}"], CultureInfo.InvariantCulture);
        return both.Problem is null && !both.HasGaps() ? x with { Values = [both.Values[0] / both.Values[1]] } : parsed;
    }

    /// <summary>Null unless X is text. Of equally common levels, the first in ordinal order.</summary>
    private static double? Commonest(Column x, Column? frequency, double? except)
    {
        if (x.Kind != ValueKind.Text)
        {
            return null;
        }

        double[] counts = new double[x.Labels.Length];
        foreach (int row in x.RowsWithValue([.. Enumerable.Range(0, x.Count)]))
        {
            counts[(int)x.Values[row]] += x.Values[row] == except ? 0 : Frequencies.At(frequency, row);
        }

        return counts.DefaultIfEmpty().Max() > 0 ? Array.IndexOf(counts, counts.Max()) : null;
    }

    private static CloudException NoSuchLevel(Column x, string level, string option)
    {
        string levels = Wording.List(Ranking.Of(x.WithoutGaps().Values).Levels.Select(x.Label), LevelsShown);
        return new CloudException(
            CloudError.InvalidOption,
            $"{option} '{Wording.Clip(level)}' does not occur in the rows of '{x.Name}' that can be used. Use one of: {levels}."
        );
    }

    private static void RequireFewLevels(Column x, int levels)
    {
        string advice = "Group its values, or compare two of them with -From and -To.";
        if (levels * 2 > x.Count)
        {
            throw new CloudException(
                CloudError.IdentifierColumn,
                $"Column '{x.Name}' has {levels:N0} different values in {x.Count:N0} rows, so it looks like an identifier. {advice}"
            );
        }

        if (levels > MostLevels)
        {
            throw new CloudException(
                CloudError.TooManyLevels,
                $"Column '{x.Name}' has {levels:N0} levels, and the limit is {MostLevels}. {advice}"
            );
        }
    }

    private static void RequireNearRange(Column x, Distribution values, double? value, string option)
    {
        double slack = RangeSlack * 2 * ((values.Most / 2) - (values.Least / 2));
        if (value < values.Least - slack || value > values.Most + slack)
        {
            string range = Quantities.Range(x, values.Least, values.Most);
            string message =
                Wording.Line($"{option} {x.Label(value.Value)} is far outside the data: '{x.Name}' runs {range}. ")
                + "Cloud does not extrapolate. Give a value in that range, or rows that reach further.";
            throw new CloudException(CloudError.InvalidOption, [message]);
        }
    }

    private Contrast[] BetweenLevels(Column x)
    {
        double[] levels = Ranking.Of(x.Values).Levels;
        foreach ((double? value, string option) in new[] { (_from, "-From"), (_to, "-To") })
        {
            if (value is { } level && !levels.Contains(level))
            {
                throw NoSuchLevel(x, x.Label(level), option);
            }
        }

        RequireFewLevels(x, _to is null ? levels.Length : 2);
        double from = _from ?? levels.First(level => level != _to);
        double[] others = _to is { } to ? [to] : Array.FindAll(levels, level => level != from);
        return Array.ConvertAll(others, other => new Contrast(from, other, IsOnCurve: false));
    }

    private Contrast OnCurve(EffectSample sample)
    {
        Column x = sample.X;
        var values = new Distribution(x.Values, sample.Weights);
        RequireNearRange(x, values, _from, "-From");
        RequireNearRange(x, values, _to, "-To");

        // A column that mostly has one value goes from that to a typical other one.
        (double low, double high) = values.Tails(Contrast.TailShare);
        if (low == high)
        {
            double[] ofOthers = [.. x.Values.Zip(sample.Weights, (value, weight) => value == low ? 0 : weight)];
            high = new Distribution(x.Values, ofOthers).Tails(0.5).Low;
        }

        var contrast = new Contrast(_from ?? low, _to ?? high, IsOnCurve: true);
        Option.Require(
            contrast.From != contrast.To,
            $"'{x.Name}' would go from {x.Label(contrast.From)} to the same value. Give both -From and -To."
        );
        return contrast;
    }
}
