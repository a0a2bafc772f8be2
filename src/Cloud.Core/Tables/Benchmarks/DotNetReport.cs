using Cloud.Core.Reading;

namespace Cloud.Core.Tables;

/// <summary>BenchmarkDotNet's report, as a row for each benchmark with its times in ns and its memory in B.</summary>
internal static class DotNetReport
{
    private const string Allocated = "Allocated";

    // What a report has for no allocation, and for a parameter that the method lacks.
    private const string NoBytes = "-";
    private const string NoParameter = "?";

    /// <summary>
    /// A report has the jobs' settings up to this one, then the parameters, and from the mean on its figures.
    /// </summary>
    private const string LastSetting = "WarmupCount";

    private static readonly string[] NamingColumns =
    [
        DotNetHeader.Namespace,
        DotNetHeader.Type,
        DotNetHeader.Method,
        "Categories",
    ];

    private static readonly (string Name, string Unit)[] Measures =
    [
        (DotNetHeader.Mean, "ns"),
        ("Error", "ns"),
        ("StdDev", "ns"),
        (Allocated, "B"),
    ];

    /// <summary>Beside this unit MB counts in 1,024s, as it always does in BenchmarkDotNet.</summary>
    private static readonly Unit[] BinarySizes = [Unit.Find("KB")!];

    public static Column[] Columns(DotNetCells cells, ReadLog log)
    {
        int firstFigure = Array.FindIndex(cells.Names, name => Heading.Of(name).Measure == DotNetHeader.Mean);
        if (firstFigure < 0)
        {
            throw DotNetCells.Lacks(DotNetHeader.Mean);
        }

        string[] names = DotNetCase.Names(Cases(cells, cells.Names[..firstFigure]));
        WarnOfRepeats(names, log);

        string[] figures = cells.Names[firstFigure..];
        bool hasDecimalComma = cells.HasDecimalComma(figures);
        Column[] measures =
        [
            .. from measure in Measures
            from heading in figures.Select(Heading.Of)
            where heading.Measure == measure.Name
            select Measure(cells, heading, Unit.Find(measure.Unit)!, hasDecimalComma),
        ];
        log.Note($"Of BenchmarkDotNet's report, kept {Wording.List(measures.Select(column => column.Name))}.");
        return [Categories.Verbatim(DotNetCase.ColumnName, names), .. measures];
    }

    private static DotNetCase[] Cases(DotNetCells cells, string[] columns)
    {
        int lastSetting = Array.IndexOf(columns, LastSetting);
        string[] throughSettings = columns[..(lastSetting + 1)];
        string[] settings =
        [
            .. throughSettings.Union(columns.Where(DotNetHeader.JobColumns.Contains)).Except(NamingColumns),
        ];
        string[] parameters = [.. columns.Except(settings).Except(NamingColumns)];
        IEnumerable<string> Pairs(string[] names, int row) =>
            names
                .Where(name => cells.Text(name, row) is not ("" or NoParameter))
                .Select(name => $"{name}={cells.Text(name, row)}");

        DotNetCase CaseOf(int row) =>
            new(
                cells.Text(DotNetHeader.Namespace, row),
                DotNetCase.Qualified(cells.Text(DotNetHeader.Type, row), cells.Text(DotNetHeader.Method, row)),
                string.Join(", ", Pairs(parameters, row)),
                [.. Pairs(settings, row)]
            );
        return [.. cells.Rows.Select(CaseOf)];
    }

    private static void WarnOfRepeats(string[] names, ReadLog log)
    {
        const int MostShown = 3;
        string[] repeated = [.. names.GroupBy(name => name).Where(same => same.Count() > 1).Select(same => same.Key)];
        if (repeated.Length > 0)
        {
            log.Warn(
                $"The report has several rows for {Wording.List(repeated, MostShown)}, which count as one benchmark."
            );
        }
    }

    private static Column Measure(DotNetCells cells, Heading heading, Unit target, bool hasDecimalComma)
    {
        double ValueOf(int row)
        {
            bool isNothing = heading.Measure == Allocated && cells.Text(heading.Name, row) == NoBytes;
            double value = isNothing ? 0 : cells.Value(heading.Name, row, hasDecimalComma);
            if (value is 0 or double.NaN)
            {
                return value;
            }

            Unit written = cells.Number(heading.Name, row)!.Value.Unit;
            Unit unit = written == Unit.None ? heading.Unit : written;
            return unit.Dimension == target.Dimension
                ? value * (double)(unit.FactorAmong(BinarySizes) / target.Factor)
                : throw cells.Unreadable(heading.Name, row);
        }

        return new Column(heading.Measure, [.. cells.Rows.Select(ValueOf)]) { Unit = target.Symbol };
    }

    /// <summary>A column's name, which may hold the unit of its cells, as Mean [us] does.</summary>
    private sealed record Heading(string Name, string Measure, Unit Unit)
    {
        public static Heading Of(string name) =>
            name.Split(" [") is [var measure, [.. var symbol, ']']] && Unit.Find(symbol) is { } unit
                ? new Heading(name, measure, unit)
                : new Heading(name, name, Unit.None);
    }
}
