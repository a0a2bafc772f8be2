using Cloud.Core.Reading;

namespace Cloud.Core.Tables;

/// <summary>
/// Joins sections on time: the activities of a tool's log, the series of an export, or files with different columns.
/// They become one long table, which is then pivoted like any other.
/// </summary>
internal sealed class SectionJoin
{
    private readonly Section[] _sections;
    private readonly TableRequest _request;
    private readonly Scheduler _scheduler;
    private readonly TableParser _parser;
    private readonly MeasureNames _names;
    private readonly string[] _keys;
    private readonly RawTable _long;
    private readonly List<string> _wanted = [];
    private readonly HashSet<string> _sampled = [];
    private readonly List<string> _unwanted = [];

    public SectionJoin(Section[] sections, TableRequest request, Scheduler scheduler)
    {
        _request = request;
        _scheduler = scheduler;
        _parser = new TableParser(request, scheduler);
        _sections = Array.ConvertAll(sections, section => SectionTimes.WithRoles(Pivoted(section), request.TimeName));
        _names = new MeasureNames(_sections, request);
        _keys = [.. _sections.SelectMany(section => section.Roles.Sources).Concat(_names.KeyDevices).Distinct()];
        _long = new RawTable([.. _keys, TimeName(), "series", "value"]);
        Array.ForEach(_long.Stores[.._keys.Length], key => key!.HoldsNames = true);
    }

    private LongShape Shape => new(Series: _keys.Length + 1, Time: _keys.Length, Values: [_keys.Length + 2]);

    public RawTable Join()
    {
        _request.Log.Note($"Joining {Wording.Count(_sections.Length, "section")} on time.");
        Column?[] times = SectionTimes.Of(_sections, _parser, _request.Log);
        HashSet<string> usedFiles = [];
        foreach ((Section section, Column? time) in _sections.Zip(times))
        {
            if (Add(section, time))
            {
                usedFiles.Add(section.File);
            }
        }

        string[] unusedFiles = [.. _sections.Select(section => section.File).Except(usedFiles)];
        if (unusedFiles.Length > 0 && usedFiles.Count > 0)
        {
            _request.Log.Warn($"None of the wanted columns is in {Wording.List(unusedFiles)}.");
        }

        string[] empty = EmptySeries();
        if (empty.Length > 0)
        {
            _request.Log.Warn($"There are no samples of {Wording.List(empty)}.");
        }

        if (_request.Options.NoPivot)
        {
            return _long;
        }

        var pivot = new Pivot(_long, Shape, _request, _scheduler)
        {
            EmptySeries = empty,
            OtherSeries = [.. _unwanted.Distinct().Except(_wanted)],
        };
        return pivot.Widen();
    }

    /// <summary>Those that are wanted, and to which no section gave a row.</summary>
    private string[] EmptySeries() => [.. _wanted.Except(_sampled)];

    /// <summary>A file that is a long table brings its series.</summary>
    private Section Pivoted(Section section) =>
        section.Roles.Time is null
            ? section with
            {
                Cells = new Reshaping(_request, _scheduler).ForJoin(section.Cells),
            }
            : section;

    private string TimeName()
    {
        string[] names = [.. _sections.Select(section => section.Roles.Time!)];
        return names[ColumnNames.Matches(names, _request.TimeName ?? names[0]).FirstOrDefault()];
    }

    /// <summary>Gives whether any of its measures is wanted.</summary>
    private bool Add(Section section, Column? time)
    {
        CellStore? times = _request.Options.NoPivot ? section.Store(section.Roles.Time!) : time?.ToCells();
        string[] measures = section.Measures;
        bool isUsed = false;
        foreach ((string[] names, int[] rows) in _names.Of(section))
        {
            bool[] isWanted = _request.MayWantEach(names);
            (string Name, CellStore? Cells)[] columns =
            [
                .. names.Select(
                    (name, i) => (name, isWanted[i] && time is not null ? section.Store(measures[i]) : null)
                ),
            ];
            _wanted.AddRange(names.Where((_, i) => isWanted[i]));
            _unwanted.AddRange(names.Where((_, i) => !isWanted[i]));
            columns = Array.FindAll(columns, column => column.Cells is not null);
            isUsed |= columns.Length > 0;
            _sampled.UnionWith(rows.Length == 0 ? [] : columns.Select(column => column.Name));
            AddRows(rows, Array.ConvertAll(_keys, section.Store), times, columns);
        }

        return isUsed;
    }

    private void AddRows(int[] rows, CellStore?[] keys, CellStore? times, (string Name, CellStore? Cells)[] columns)
    {
        LongShape shape = Shape;
        CellStore[] target = _long.Stores!;
        foreach (int row in rows)
        {
            _scheduler.Cancellation.ThrowIfCancellationRequested();
            foreach ((string name, CellStore? values) in columns)
            {
                for (int key = 0; key < keys.Length; key++)
                {
                    target[key].AddFrom(keys[key], row);
                }

                target[shape.Time].AddFrom(times, row);
                target[shape.Series].AddText(name);
                target[shape.Value].AddFrom(values, row);
                _long.EndRow();
            }
        }
    }
}
