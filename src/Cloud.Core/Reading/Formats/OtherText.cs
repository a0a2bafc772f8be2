using System.Text.RegularExpressions;

namespace Cloud.Core.Reading;

/// <summary>Refuses text that is no table, and says what it seems to be.</summary>
internal static partial class OtherText
{
    private const string ToObjects = "Turn its lines into objects, for example with Select-String, and pipe those in.";

    /// <summary>A line of a log has at least so many words, where a name or a label has fewer.</summary>
    private const int LeastWordsOfLine = 4;

    private const int CharactersJudged = 2000;

    private static readonly Kind[] Kinds =
    [
        new("HTML", "<", @"\A\s*<(?i:!doctype html|html|table)\b", "Export the table as CSV."),
        new("CLIXML", "<", @"\A\s*<Objs\b", "Use Import-Clixml, and pipe the objects in."),
        new("XML", "<", @"\A\s*<(\?xml|[A-Za-z][\w:.-]*[^<>,;\t]*>\s*<)", "Export CSV, or pipe in objects from [xml]."),
        new(
            "one scrape of Prometheus metrics",
            "# TYPE ",
            @"(?m)^# TYPE \S+ (counter|gauge|histogram|summary|untyped)\r?$",
            "It has one value for each series. Save the JSON of /api/v1/query_range instead."
        ),
        new(
            "InfluxDB's line protocol",
            "=",
            @"\A(#.*\n|\r?\n)*(?>[^\s,#=\\]|\\.)+" // The measurement,
                + @"(,(?>[^\s=,\\]|\\.)+=(?>[^\s,\\]|\\.)+)*" // its tags,
                + @" ([^\s=,]+=(?>""[^""\n]*""|[^\s,]+),?)+" // its fields
                + @"( [0-9]{10,19})?\r?\n", // and perhaps its time.
            "Load it with influx write, and save the CSV of influx query --raw."
        ),
        new(
            "Gatling's simulation log",
            "RUN\t",
            @"(?m)^RUN\t[^\t\n]+\t[^\t\n]*\t[0-9]{13}\t",
            "Keep its REQUEST lines, and name their fields: "
                + "(Get-Content <file>) -like 'REQUEST*' | "
                + "ConvertFrom-Csv -Delimiter \"`t\" -Header Kind, Group, Name, Start, End, Status"
        ),
        new(
            "the sar report of another system than Linux",
            ":",
            @"\A\s*(SunOS|AIX|HP-UX|Darwin|\w+BSD) [^,;\n]*\n(?s:.*)\n[0-9]{2}:[0-9]{2}:[0-9]{2} ",
            "Only that of Linux is read. Keep one section's header and rows, and pass -Delimiter ' '."
        ),
    ];

    private static readonly Kind[] LogKinds =
    [
        new("a web server's log in a format of its own", "[", @"(?m)^\S+ \S+ \S+ \[[0-9]{2}/\w{3}/", ToObjects),
        new("a syslog file", ":", @"(?m)^(\w{3} [ 0-9]{2} [0-9:]{8}|[0-9-]{10}T\S+) \S+ \S+:", ToObjects),
        new("lines of key=value pairs", "=", @"(?m)^(\S+ )?\w+=[^\s,;]+ \w+=", ToObjects),
    ];

    private static readonly Kind LabelledLines = new("a free-text log, with a line for each value", "", "", ToObjects);

    private static readonly Kind AnyText = new(
        "a log or a report",
        "",
        "",
        "If it is a table after all, pass its -Delimiter and -HeaderRow."
    );

    /// <param name="head">The start of the file.</param>
    /// <param name="rows">That start, split in the way that fits it best.</param>
    public static void Refuse(string head, List<string[]> rows)
    {
        Kind? kind = Array.Find(Kinds, kind => kind.Fits(head));
        if (kind is null && IsOneColumnOfMixedText(rows))
        {
            kind = Array.Find(LogKinds, kind => kind.Fits(head)) ?? AnyText;
        }
        else if (
            kind is null
            && (IsRagged(rows) || HasKeysInRows(rows) || rows.TrueForAll(row => row.Length <= 2 && IsMixed(row[^1])))
        )
        {
            kind = Array.Find(LogKinds, kind => kind.Fits(head));
        }

        kind ??= HasMixedWidths(rows) && HasRecurringLabels(head) ? LabelledLines : null;
        if (kind is not null)
        {
            throw NoTable(kind.Name, kind.Advice);
        }
    }

    public static CloudException NoTable(string looksLike, string advice) =>
        new(CloudError.MalformedFile, $"This is not a table; it looks like {looksLike}. {advice}");

    /// <summary>The first row is no header, since it has the same key=value cells as the next.</summary>
    private static bool HasKeysInRows(List<string[]> rows)
    {
        static IEnumerable<string> Keys(string[] row) =>
            row.Where(cell => cell.Contains('=')).Select(cell => cell.Split('=')[0]);
        return rows is [var first, var second, ..] && Keys(first).Intersect(Keys(second)).Count() > 1;
    }

    /// <summary>More than a fifth of the rows differ from the commonest width, even below any titles.</summary>
    private static bool IsRagged(List<string[]> rows)
    {
        string[][] body = [.. rows.Skip(rows.Count / 2)];
        return body.Length > 1 && 5 * body.GroupBy(row => row.Length).Max(same => same.Count()) < 4 * body.Length;
    }

    private static bool HasMixedWidths(List<string[]> rows) =>
        rows.Skip(rows.Count / 2).Any(row => row.Length != rows[^1].Length);

    /// <summary>At least half of the lines are like "Ping: 20 ms", under labels that come again and again.</summary>
    private static bool HasRecurringLabels(string head)
    {
        string[] lines = head[..Math.Min(head.Length, CharactersJudged)]
            .Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        string[] labels =
        [
            .. lines.Select(line => LabelledValue().Match(line).Groups["label"].Value).Where(label => label != ""),
        ];
        return labels.Length > 0 && 2 * labels.Length >= lines.Length && 2 * labels.Distinct().Count() <= labels.Length;
    }

    private static bool IsOneColumnOfMixedText(List<string[]> rows) =>
        rows.Count > 1
        && rows.TrueForAll(row => row.Length == 1)
        && 2 * rows.Count(row => IsMixed(row[0])) >= rows.Count;

    private static bool IsMixed(string line)
    {
        string[] words = line.Split([' ', '\t', '=', ','], StringSplitOptions.RemoveEmptyEntries);
        bool hasNumbers = words.Length > 1 && words.Count(CellKeywords.IsValue) > 1;
        bool isLong = words.Length >= LeastWordsOfLine && line.AsSpan().ContainsAnyInRange('0', '9');
        return (hasNumbers || isLong) && !CellKeywords.IsValue(line);
    }

    /// <summary>The value has no delimiter, but perhaps a decimal comma.</summary>
    [GeneratedRegex(@"^(?<label>\p{L}[^:,;|\t]*):\s+[^,;|\t]+(?:(?<=[0-9]),[0-9][^,;|\t]*)?\z")]
    private static partial Regex LabelledValue();

    /// <param name="Name">Follows "it looks like".</param>
    /// <param name="Sign">Text that it must contain, which spares most files the pattern.</param>
    /// <param name="Pattern">What it must match.</param>
    /// <param name="Advice">What to do instead.</param>
    private sealed record Kind(string Name, string Sign, string Pattern, string Advice)
    {
        public bool Fits(string head) =>
            head.Contains(Sign, StringComparison.Ordinal)
            && Regex.IsMatch(head.AsSpan(0, Math.Min(head.Length, CharactersJudged)), Pattern);
    }
}
