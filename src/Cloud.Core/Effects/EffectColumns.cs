namespace Cloud.Core.Effects;

/// <summary>The columns of an effect in their roles, checked and typed, with the rows still as they came.</summary>
/// <param name="X">The cause.</param>
/// <param name="Y">The outcome, as numbers.</param>
/// <param name="Given">In order of their names.</param>
internal sealed record EffectColumns(Column X, Column Y, Column[] Given)
{
    public Column? Cluster { get; init; }

    public Column? Frequency { get; init; }

    public Column? Weight { get; init; }

    public Column? Time { get; init; }

    /// <summary>For an outcome of two words, or a Boolean: the one that is counted.</summary>
    public string? Category { get; private init; }

    /// <summary>The cluster is one of the given columns too.</summary>
    public bool HoldsClusterFixed { get; private init; }

    public Column[] All => [X, Y, .. Given, .. new[] { Cluster, Frequency, Weight, Time }.OfType<Column>()];

    /// <exception cref="CloudException">A column cannot have its role.</exception>
    public static EffectColumns Of(Column x, Column y, EffectOptions options)
    {
        Column[] given = [.. options.Given ?? []];
        CheckRoles(x, y, given, options);
        CheckWeights(options.Weight);
        if (options.Frequency is not null)
        {
            Frequencies.Check(options.Frequency);
        }

        HashSet<string> categorical = CategoricalNames([x, .. given], options.Categorical);
        bool IsCluster(Column column) => column.Values == options.Cluster?.Values;
        Column Typed(Column column) =>
            categorical.Contains(column.Name) || IsCluster(column) ? AsCodes(column) : column;
        (Column outcome, string? category) = AsOutcome(y, options.Frequency);
        return new EffectColumns(
            Typed(x),
            outcome,
            [.. given.Select(Typed).OrderBy(column => column.Name, StringComparer.Ordinal)]
        )
        {
            Cluster = options.Cluster,
            Frequency = options.Frequency,
            Weight = options.Weight,
            Time = options.Time,
            Category = category,
            HoldsClusterFixed = given.Any(IsCluster),
        };
    }

    /// <summary>The same roles, with each column changed.</summary>
    public EffectColumns Map(Func<Column, Column> change) =>
        this with
        {
            X = change(X),
            Y = change(Y),
            Given = [.. Given.Select(change)],
            Cluster = Cluster is null ? null : change(Cluster),
            Frequency = Frequency is null ? null : change(Frequency),
            Weight = Weight is null ? null : change(Weight),
            Time = Time is null ? null : change(Time),
        };

    public EffectColumns Take(int[] rows) => Map(column => column.Take(rows));

    /// <summary>The cluster and the time may also be held fixed, and the time may be X. No other column has two roles.</summary>
    private static void CheckRoles(Column x, Column y, Column[] given, EffectOptions options)
    {
        void Check(params Column?[] columns) => CompleteRows.Check([.. columns.OfType<Column>()]);
        Check([x, y, .. given, options.Frequency, options.Weight]);
        Check(x, y, options.Frequency, options.Weight, options.Cluster);
        Check(x, y, options.Frequency, options.Weight, options.GroupBy);
        Check(y, options.Frequency, options.Weight, options.Time);
    }

    /// <summary>The cells were read as numbers first, which has merged versions such as 1.1 and 1.10.</summary>
    private static Column AsCodes(Column column)
    {
        bool hasFractions = column.Kind == ValueKind.Number && column.Values.Any(value => value % 1 is > 0 or < 0);
        string warning = Wording.Line(
            $"Column '{column.Name}' was read as numbers, so codes such as 1.1 and 1.10 are one level. If they differ, put a letter before each."
        );
        return UnorderedCodes.Of(column) with
        {
            Warnings = hasFractions ? [.. column.Warnings, warning] : column.Warnings,
        };
    }

    private static void CheckWeights(Column? weight)
    {
        if (weight is null)
        {
            return;
        }

        if (weight.Kind != ValueKind.Number)
        {
            throw new CloudException(
                CloudError.NotNumeric,
                $"Column '{weight.Name}' cannot be the -Weight, since it does not hold numbers."
            );
        }

        double least = weight.WithoutGaps().Values.DefaultIfEmpty().Min();
        Option.Require(
            least >= 0,
            $"Column '{weight.Name}' cannot be the -Weight, since it holds {least}. A weight is 0 or more."
        );
    }

    private static HashSet<string> CategoricalNames(Column[] columns, IReadOnlyList<string>? patterns)
    {
        string[] names = Array.ConvertAll(columns, column => column.Name);
        string? unknown = patterns?.FirstOrDefault(pattern => ColumnNames.Matches(names, pattern).Length == 0);
        Option.Require(
            unknown is null,
            $"-Categorical '{unknown}' is neither X nor a given column. Use one of: {Wording.List(names)}."
        );
        return [.. ColumnNames.MatchesOfAny(names, patterns ?? []).Select(column => names[column])];
    }

    /// <summary>Of two words, the rarer is counted: it is the event, as a failure or a purchase is.</summary>
    private static (Column Outcome, string? Category) AsOutcome(Column y, Column? frequency)
    {
        if (y.Kind != ValueKind.Text)
        {
            return (y, y.Kind == ValueKind.Boolean ? y.Label(1) : null);
        }

        double[] counts = new double[y.Labels.Length];
        foreach (int row in y.RowsWithValue([.. Enumerable.Range(0, y.Count)]))
        {
            counts[(int)y.Values[row]] += Frequencies.At(frequency, row);
        }

        int[] words =
        [
            .. Enumerable.Range(0, counts.Length).Where(word => counts[word] > 0).OrderBy(word => counts[word]),
        ];
        if (words.Length > 2)
        {
            string examples = Wording.List(words.Order().Select(word => y.Labels[word]), most: 3);
            string message =
                Wording.Line(
                    $"Column '{y.Name}' holds {words.Length:N0} different texts ({examples}), so it has no mean or share. "
                ) + "Y must be a number, a Boolean or two words. Make a column that says whether it is one of them.";
            throw new CloudException(CloudError.NotNumeric, [message]);
        }

        if (words.Length < 2)
        {
            return (y, null);
        }

        double[] isCounted = Array.ConvertAll(y.Values, word => double.IsNaN(word) ? word
            : word == words[0] ? 1
            : 0);
        return (y with { Values = isCounted, Kind = ValueKind.Boolean, Labels = [] }, y.Labels[words[0]]);
    }
}
