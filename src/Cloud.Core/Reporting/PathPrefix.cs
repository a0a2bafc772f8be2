using System.Text.RegularExpressions;

namespace Cloud.Core.Reporting;

/// <summary>The start that all the counter paths among some names share, such as \\WEB01\.</summary>
internal sealed class PathPrefix
{
    public const char Separator = '\\';

    // Null if nothing can be left out.
    private readonly Regex? _startOfPath;

    /// <param name="names">Each once.</param>
    public PathPrefix(string[] names)
    {
        string shared = SharedStart(names);
        var startOfPath = new Regex($"(?<=^|[ ']){Regex.Escape(shared)}");
        bool staysDistinct = names.DistinctBy(name => startOfPath.Replace(name, "")).Count() == names.Length;
        if (shared.Length > 0 && staysDistinct)
        {
            _startOfPath = startOfPath;
            Note = Wording.Line($"Every counter's path starts with {shared}");
        }
    }

    /// <summary>Tells the reader what is left out; null if nothing is.</summary>
    public string? Note { get; }

    /// <summary>A name, or a sentence with names in it.</summary>
    public string Shorten(string text) => _startOfPath?.Replace(text, "") ?? text;

    /// <summary>Whole parts only, and never the last part of any path.</summary>
    private static string SharedStart(string[] names)
    {
        string[] paths = [.. names.Where(name => name.StartsWith(Separator)).Select(name => name.TrimEnd(Separator))];
        if (paths.Length < 2)
        {
            return "";
        }

        int common = paths.Min(path => path.AsSpan().CommonPrefixLength(paths[0]));
        string shared = paths[0][..(paths[0].AsSpan(0, common).LastIndexOf(Separator) + 1)];
        return shared.Trim(Separator).Length > 0 ? shared : "";
    }
}
