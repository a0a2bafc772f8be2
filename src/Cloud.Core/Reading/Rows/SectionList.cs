namespace Cloud.Core.Reading;

/// <summary>Gathers the sections of one or more files, with the cells of only those columns that are wanted.</summary>
/// <param name="chooseExactly">Picks from the header of a whole table, and fails if it lacks a column.</param>
/// <param name="chooseForJoin">Picks from the header of a table that is going to be joined with others.</param>
/// <param name="chooseSeries">Picks all that may be wanted from the names of some series.</param>
internal sealed class SectionList(
    Func<string[], bool[]> chooseExactly,
    Func<string[], bool[]> chooseForJoin,
    Func<string[], bool[]> chooseSeries
)
{
    private readonly List<Section> _sections = [];
    private readonly Dictionary<string, Section> _byHeader = [];

    public IReadOnlyList<Section> All => _sections;

    /// <summary>Each table continues the first, which has all the wanted columns.</summary>
    public bool StacksTables { get; init; }

    /// <summary>Only the header of each table is wanted. A format that has no one header adds nothing.</summary>
    public bool WantsHeadersOnly { get; init; }

    /// <summary>Names the labelled series.</summary>
    public SeriesCatalog Catalog { get; init; } = new(AskedLabels.None);

    /// <summary>The name of the file that is being read.</summary>
    public string File { get; set; } = "";

    /// <summary>
    /// For each tool, the reports in its earlier files. Those without times are numbered on from there.
    /// </summary>
    public Dictionary<Type, int> ReportCounts { get; } = [];

    /// <summary>Where the rows of a file go if it is one table.</summary>
    public RawTable Table(string[] names)
    {
        if (StacksTables)
        {
            return _sections.FirstOrDefault()?.Cells ?? Open(names, SectionRoles.Unknown, "", chooseExactly);
        }

        return Open(names, SectionRoles.Unknown, File, header => Either(chooseForJoin(header), WantedByFile(header)));
    }

    /// <summary>Where the rows under one header of a log go. All its cells are kept.</summary>
    public RawTable Block(string[] names, SectionRoles roles) => Open(names, roles, "", choose: null);

    /// <summary>Where the samples of one series go. Without <paramref name="isWanted"/> it is only a name.</summary>
    public RawTable Series(string[] names, SectionRoles roles, bool isWanted) =>
        Open(names, roles, File, header => Array.ConvertAll(header, _ => isWanted));

    /// <summary>Which of all the series of a file may be wanted.</summary>
    public bool[] Wanted(string[] series) => Either(chooseSeries(series), WantedByFile(series));

    private static bool[] Either(bool[] first, bool[] second) => [.. first.Zip(second, (a, b) => a || b)];

    private bool[] WantedByFile(string[] names) =>
        chooseSeries(Array.ConvertAll(names, name => SeriesName.ByFile(name, File)));

    private RawTable Open(string[] names, SectionRoles roles, string scope, Func<string[], bool[]>? choose)
    {
        string key = string.Join('\n', [scope, .. names]);
        if (!_byHeader.TryGetValue(key, out Section? section))
        {
            Limits.CheckSeries(_sections.Count + 1);
            var cells = new RawTable(RawTable.UniqueNames(names, StringComparer.Ordinal), choose);
            section = new Section(cells, File, roles);
            foreach (CellStore devices in roles.Devices.Select(section.Store).OfType<CellStore>())
            {
                devices.HoldsNames = true;
            }

            _byHeader[key] = section;
            _sections.Add(section);
        }

        return section.Cells;
    }
}
