using Cloud.Core.Reading;

namespace Cloud.Core.Tables;

/// <summary>Prepares the columns of <see cref="K6Events"/> for a comparison.</summary>
internal static class K6Columns
{
    /// <summary>Notes what each column holds, if the rows are k6's events as Import-CloudData gives them.</summary>
    public static void Recognise(RawTable cells, ReadLog log)
    {
        if (!AreEvents(cells))
        {
            return;
        }

        foreach ((string name, CellStore? store) in cells.Names.Select((name, i) => (name, cells.Opening(i))).Skip(1))
        {
            bool isTag = K6Names.IsTag(name) || store?.Pool.Texts.Any(text => NumberText.Parse(text) is null) == true;
            log.Samples[name] = isTag && !K6Names.IsBuiltIn(name) ? SampleKind.Tag : K6Names.KindOf(name);
        }
    }

    /// <summary>
    /// Gives the tags of the JSON their names in the CSV, so that each can be the other's baseline. It adds the dropped
    /// iterations, of which a healthy test has no sample.
    /// </summary>
    public static RawTable ForComparison(RawTable cells, TableRequest request)
    {
        string ShortName(string name) =>
            request.Mentioned.Any(given => given.StartsWith(K6Names.TagPrefix, StringComparison.OrdinalIgnoreCase))
            || cells.Names.Contains(K6Names.TagOf(name))
                ? name
                : K6Names.TagOf(name);

        RawTable renamed = cells;
        for (int column = 0; column < cells.Names.Length; column++)
        {
            string name = ShortName(cells.Names[column]);
            if (name != cells.Names[column])
            {
                request.Log.Samples[name] = SampleKind.Tag;
                renamed = renamed.With(column, name, cells.Stores[column]);
            }
        }

        request.Log.Samples[K6Names.DroppedIterations] = SampleKind.Counter;
        return renamed.WithEmpty([K6Names.DroppedIterations]);
    }

    /// <summary>A parsed column, with what it holds. Any value but 0 counts towards a Rate.</summary>
    public static Column Typed(Column column, SampleKind kind)
    {
        static double Flag(double value) => double.IsNaN(value) || value == 0 ? value : 1;
        bool isFlag = kind == SampleKind.Rate && column.Kind == ValueKind.Number;
        return column with { Sample = kind, Values = isFlag ? Array.ConvertAll(column.Values, Flag) : column.Values };
    }

    /// <summary>The metric whose rows are units of work, unlike those of a check or a gauge. Null for none.</summary>
    public static Column? WorkAmong(IEnumerable<Column> columns) =>
        columns
            .Where(column => column.Sample == SampleKind.Trend && K6Names.Work.Contains(column.Name))
            .MinBy(column => Array.IndexOf(K6Names.Work, column.Name));

    /// <summary>A table of totals under k6's names has the users in every row, or has no tags.</summary>
    private static bool AreEvents(RawTable cells)
    {
        if (cells.Names is not [var time, .. var others] || !K6Output.IsTimeName(time))
        {
            return false;
        }

        CellStore? users = others.Contains(K6Names.Users)
            ? cells.Opening(Array.IndexOf(cells.Names, K6Names.Users))
            : null;
        bool hasRowsWithoutUsers =
            users is not null && Enumerable.Range(0, users.Count).Any(row => users[row].Kind == CellKind.Missing);
        return others.Any(K6Names.IsBuiltIn)
            && others.Any(K6Names.IsTag)
            && (hasRowsWithoutUsers || others.Contains(K6Names.ExtraTags) || K6Names.IsTag(time));
    }
}
