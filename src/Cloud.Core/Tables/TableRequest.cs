using Cloud.Core.Reading;

namespace Cloud.Core.Tables;

/// <summary>
/// Which columns of a table are wanted. Files and pipeline rows both go through it: first the header, then the cells.
/// </summary>
/// <param name="Names">Columns that must exist, each as a user would name it.</param>
/// <param name="Options">How to read.</param>
internal sealed record TableRequest(IReadOnlyList<string> Names, ReadOptions Options)
{
    public const int MostColumnsNoted = 50;

    /// <summary>Further columns are wanted: those of <see cref="Include"/>, less <see cref="Exclude"/>.</summary>
    public bool TakesOthers { get; private init; }

    /// <summary>The rows are going to be analysed as one sample.</summary>
    public bool WarnsOfPooling { get; init; }

    /// <summary>The command has -Frequency, so a table of counts that comes without it is warned of.</summary>
    public bool WarnsOfCounts { get; init; }

    /// <summary>The one of <see cref="Names"/> that is the frequency.</summary>
    public string? FrequencyName { get; init; }

    /// <summary>The one of <see cref="Names"/> that is the time.</summary>
    public string? TimeName { get; init; }

    /// <summary>The analysis keeps hosts apart by itself, so it wants the columns that name them.</summary>
    public bool KeepsSources { get; init; }

    /// <summary>The analysis over time takes a panel's subjects together, so it wants the columns that name them.</summary>
    public bool FindsSubjects { get; init; }

    /// <summary>Names of which the table may lack any.</summary>
    public IReadOnlyList<string> Optional { get; init; } = [];

    /// <summary>Further names that the analysis is going to look for, without wanting their cells.</summary>
    public IReadOnlyList<string> Referenced { get; init; } = [];

    /// <summary>The columns that are wanted by name, beside the time.</summary>
    public IEnumerable<string> WantedByName =>
        Names.Concat(Include ?? []).Where(name => name != TimeName && !name.Contains('*', StringComparison.Ordinal));

    /// <summary>The names and patterns that must fit a column, though that is not wanted for it.</summary>
    public IEnumerable<string> Unwanted => Exclude.Concat(Referenced);

    public IEnumerable<string> Mentioned => Names.Concat(Include ?? []).Concat(Unwanted);

    public ReadLog Log { get; init; } = new();

    /// <summary>Patterns by which the analysis itself is going to choose among the columns.</summary>
    public IReadOnlyList<string> LaterPatterns { get; init; } = [];

    public AskedLabels AskedLabels => new(Names, [.. Include ?? [], .. Exclude, .. LaterPatterns]);

    /// <summary>Null for all columns.</summary>
    private IReadOnlyList<string>? Include { get; init; }

    private IReadOnlyList<string> Exclude { get; init; } = [];

    /// <summary>
    /// The columns that fit any of <paramref name="include"/> (all, if null) and none of <paramref name="exclude"/>.
    /// </summary>
    public static TableRequest Matching(
        IReadOnlyList<string>? include,
        IReadOnlyList<string>? exclude,
        ReadOptions options
    ) =>
        new([], options)
        {
            TakesOthers = true,
            Include = include,
            Exclude = exclude ?? [],
        };

    /// <summary>The columns whose cells must be kept. An unknown name fails here, before any row is read.</summary>
    public bool[] Choose(string[] header)
    {
        if (PivotFor(header) is not null || MayBeLong(header))
        {
            return Array.ConvertAll(header, _ => true);
        }

        int[] sources = WarnsOfPooling ? Pooling.SourceColumns(header) : [];
        int[] times = TimeName is null ? [] : TimeColumn.Candidates(header, TimeName);
        int[] seriesParts = SelectsSeries(header) ? [.. MayWant(header), .. TimeChoice.Guesses(header)] : [];
        IEnumerable<int> subjects = Enumerable
            .Range(0, header.Length)
            .Where(column => FindsSubjects && Subjects.IsUsualName(header[column]));
        return Flags(header, [.. Selected(header), .. sources, .. subjects, .. times, .. seriesParts]);
    }

    /// <summary>The same for one of several tables that are going to be joined. No name fails.</summary>
    public bool[] ChooseForJoin(string[] header)
    {
        if (LongShape.Of(header) is not null || MayBeLong(header))
        {
            return Array.ConvertAll(header, _ => true);
        }

        int[] times = TimeColumn.Candidates(header, TimeName);
        return Flags(header, [.. MayWant(header), .. Pooling.SourceColumns(header), .. times]);
    }

    /// <summary>Of some of a table's columns, all that could turn out to be selected.</summary>
    public bool[] MayWantEach(string[] names) => Flags(names, MayWant(names));

    public int[] Selected(string[] header)
    {
        IEnumerable<int> named = NamesFor(header).Select(name => ColumnNames.Resolve(header, name));
        IEnumerable<int> optional = Optional.SelectMany(name => ColumnNames.Matches(header, name));
        return [.. named.Concat(optional).Concat(Others(header)).Distinct().Order()];
    }

    /// <summary>The wildcards among the wanted columns that fit none.</summary>
    public string[] Unmatched(string[] header) =>
        [.. (Include ?? []).Where(pattern => ColumnNames.Matches(header, pattern).Length == 0)];

    /// <summary>Whether a wanted name fits no column.</summary>
    public bool Lacks(string[] header) => NamesFor(header).Any(name => ColumnNames.Matches(header, name).Length == 0);

    /// <summary>Null unless the table is long, and its series may be what is wanted.</summary>
    public LongShape? PivotFor(string[] header)
    {
        bool isNeeded = Lacks(header);
        if (Options.NoPivot || Options.NamesLongColumns || LongShape.Of(header, isNeeded) is not { } shape)
        {
            return null;
        }

        // A word of -Column may be the end of a series' name as well, so only a whole name counts there.
        IEnumerable<string> own = Names.Concat(WantedByName.Where(name => ColumnNames.IsNamed(header, name)));
        return (TakesOthers || isNeeded) && !AsksForAny(header, own, shape) ? shape : null;
    }

    /// <summary>A script that names a long table's own columns gets them.</summary>
    public bool AsksForOwnColumns(string[] header, LongShape shape) => AsksForAny(header, WantedByName, shape);

    private static bool AsksForAny(string[] header, IEnumerable<string> names, LongShape shape) =>
        names.SelectMany(name => ColumnNames.Matches(header, name)).Intersect([shape.Series, .. shape.Values]).Any();

    /// <summary>Whether only the cells can tell if the table is long.</summary>
    public bool MayBeLong(string[] header)
    {
        bool mayHelp = (TimeName is not null && TakesOthers) || Lacks(header);
        bool HasTime() => TimeName is not null || header.Any(TimeChoice.SpeaksOfTime);
        bool isWorthALook = mayHelp && LongShape.CanHave(header.Length) && HasTime();
        return !Options.NoPivot && (Options.NamesLongColumns || isWorthALook);
    }

    /// <summary>The columns that an option names, and that no pattern could mean another one for.</summary>
    /// <param name="header">All columns.</param>
    /// <param name="rivals">Those that a pattern would rather mean.</param>
    public HashSet<string> NamedOutright(string[] header, string[] rivals) =>
        [
            .. Names
                .Concat([.. Include ?? [], .. LaterPatterns, .. Options.ForComparison ? Referenced : []])
                .Where(name => ColumnNames.IsNamed(header, name) || ColumnNames.Matches(rivals, name).Length == 0)
                .SelectMany(name => ColumnNames.Matches(header, name))
                .Select(column => header[column]),
        ];

    public bool SelectsSeries(string[] header) => Names.Any(name => IsDerived(header, name));

    /// <summary>The names and patterns that fit no column.</summary>
    public string[] Lacking(string[] header) =>
        [.. NamesFor(header).Concat(Include ?? []).Where(name => ColumnNames.Matches(header, name).Length == 0)];

    public bool WantsUnnamedTime(string[] header) => TimeColumn.IsLeftOpen(header, TimeName);

    /// <summary>The columns that are wanted without being named.</summary>
    public IEnumerable<int> Others(string[] header)
    {
        if (!TakesOthers)
        {
            return [];
        }

        IEnumerable<int> Fitting(IReadOnlyList<string> patterns) =>
            ColumnNames.MatchesOfAny(
                header,
                [
                    .. patterns.Where(pattern =>
                        ColumnNames.Matches(header, pattern).Length > 0 || !IsDerived(header, pattern)
                    ),
                ]
            );
        IEnumerable<int> included = Include is null ? Enumerable.Range(0, header.Length) : Fitting(Include);
        return included.Except(Fitting(Exclude));
    }

    private static bool[] Flags(string[] header, IEnumerable<int> columns)
    {
        bool[] flags = new bool[header.Length];
        foreach (int column in columns)
        {
            flags[column] = true;
        }

        return flags;
    }

    /// <summary>Those that the header must have.</summary>
    private IEnumerable<string> NamesFor(string[] header) =>
        Names.Except(Optional).Where(name => name == TimeName ? !WantsUnnamedTime(header) : !IsDerived(header, name));

    /// <summary>A column that may be made from others: the mean of a histogram, or the rate of events.</summary>
    private bool IsDerived(string[] header, string name)
    {
        if (ColumnNames.IsNamed(header, name))
        {
            return false;
        }

        bool isTally = TimeName is not null && name.Equals(Sampling.TallyName, StringComparison.OrdinalIgnoreCase);
        bool isSelector = Selector.Parse(name) is { } selector && header.Any(selector.IsOfFamily);
        return (isTally || isSelector) && ColumnNames.Matches(header, name).Length != 1;
    }

    private IEnumerable<int> MayWant(string[] names)
    {
        if (TakesOthers && Include is null)
        {
            return Enumerable.Range(0, names.Length);
        }

        IEnumerable<string> wanted = Names.Where(name => name != TimeName).Concat(Include ?? []);
        IEnumerable<int> Family(string name) =>
            Selector.Parse(name) is { } selector
                ? Enumerable.Range(0, names.Length).Where(i => selector.IsOfFamily(names[i]))
                : [];
        return wanted.SelectMany(name => ColumnNames.Matches(names, name).Concat(Family(name)));
    }
}
