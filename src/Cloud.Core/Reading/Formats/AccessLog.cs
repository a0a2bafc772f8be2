using System.Text.RegularExpressions;

namespace Cloud.Core.Reading;

/// <summary>
/// The Common Log Format of web servers, with or without the referer and the agent. A virtual host may come first, and
/// further fields, such as the time taken, last.
/// </summary>
internal static partial class AccessLog
{
    private static readonly string[] Names =
    [
        "Time",
        "vhost",
        "client",
        "user",
        "method",
        "path",
        "protocol",
        "status",
        "bytes",
        "referer",
        "agent",
    ];

    public static Format Format { get; } = new("a web server's access log", Recognises, Read) { IsOneTable = true };

    /// <summary>The first line of a rotated log may be cut.</summary>
    private static bool Recognises(string start) =>
        start.Contains("] \"", StringComparison.Ordinal)
        && start.TrimStart().Split('\n', count: 3).Take(2).Any(line => Entry().IsMatch(line.TrimEnd()));

    private static void Read(TextFile file, Destination destination)
    {
        (string[] names, HashSet<string> singles) = Survey(file);
        RawTable table = destination.Sections.Table(names);
        if (destination.Sections.WantsHeadersOnly)
        {
            return;
        }

        var writer = new RowWriter(table, names);
        foreach (Line line in file.Lines(destination.Account))
        {
            Dictionary<string, string> fields = Fields(line);
            if (fields.Count == 0)
            {
                destination.Account.Skip(
                    string.IsNullOrWhiteSpace(line.Text) ? SkipCause.Blank : SkipCause.Misfit,
                    line
                );
                continue;
            }

            string CellOf(string name) => Cell(name, fields.GetValueOrDefault(name, ""), singles);
            writer.Add(new Request(line, Array.ConvertAll(names, CellOf)));
            destination.Account.Rows++;
        }
    }

    /// <summary>A log's format can change with the server's settings, so a first pass finds the names.</summary>
    /// <returns>All names, and those of the further fields that hold a single value in some line.</returns>
    private static (string[] Names, HashSet<string> Singles) Survey(TextFile file)
    {
        (string Name, bool IsList)[] seen =
        [
            .. file.Lines(account: null)
                .SelectMany(Fields)
                .Select(field => (field.Key, UpstreamList.IsList(field.Value)))
                .Distinct(),
        ];
        string[] present = [.. seen.Select(field => field.Name)];
        IEnumerable<string> singles = seen.Where(field => !field.IsList).Select(field => field.Name).Except(Names);
        return ([.. Names.Intersect(present), .. present.Except(Names)], [.. singles]);
    }

    /// <summary>A field that is a list in every line has its commas from the log's format, and stays text.</summary>
    private static string Cell(string name, string field, HashSet<string> singles)
    {
        // Apache's %b is a dash when no bytes were sent.
        if (name == "bytes" && field == "-")
        {
            return "0";
        }

        return singles.Contains(name) && UpstreamList.IsList(field) ? UpstreamList.AsOneValue(field) : field;
    }

    /// <summary>Empty for a line of another form. A further field is named by its key, or else by its place.</summary>
    private static Dictionary<string, string> Fields(Line line)
    {
        GroupCollection parts = Entry().Match(line.Text).Groups;
        var fields = Names.Where(name => parts[name].Success).ToDictionary(name => name, name => parts[name].Value);
        for (int i = 0; i < parts["value"].Captures.Count; i++)
        {
            string key = parts["key"].Captures[i].Value.TrimEnd('=');
            fields.TryAdd(key.Length > 0 ? key : Wording.Line($"Extra{i + 1}"), parts["value"].Captures[i].Value);
        }

        return fields;
    }

    [GeneratedRegex(
        """
            ^(?:(?<vhost>\S+)\ )?(?<client>\S+)\ \S+\ (?<user>\S+)
            \ \[(?<Time>[0-9]{2}/\w{3}/[0-9]{4}:[^\]]+)\]
            \ "(?:(?<method>[A-Z]+)\ (?<path>(?>[^\ "\\]|\\.)+)(?:\ (?<protocol>[^"\ ]+))?|(?>[^"\\]|\\.)*)"
            \ (?<status>[0-9]{3}|-)\ (?<bytes>[0-9]+|-)
            (?:\ "(?<referer>(?>[^"\\]|\\.)*)"\ "(?<agent>(?>[^"\\]|\\.)*)")?
            (?>\ +(?<key>(?:\w+=)?)(?:"(?<value>(?>[^"\\]|\\.)*)"
                |(?<value>\S+(?:(?:(?<=,)|\ :)\ (?!\w+=)[^\s"]\S*)*(?:\ :(?!\S))?) # Perhaps an UpstreamList.
            ))*\s*\z
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Entry();

    private sealed class Request(Line line, string[] cells) : IFields
    {
        public long Number => line.Number;

        public string Text => line.Text;

        public int FieldCount => cells.Length;

        public ReadOnlySpan<char> Field(int index) => cells[index];
    }
}
