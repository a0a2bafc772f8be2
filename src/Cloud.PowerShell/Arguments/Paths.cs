using System.Management.Automation;
using System.Text.RegularExpressions;
using Cloud.Core;

namespace Cloud.PowerShell.Arguments;

/// <summary>Turns PowerShell paths (drives, ~, wildcards, relative to the current location) into file paths.</summary>
internal static partial class Paths
{
    public static string[] Files(SessionState session, string[] paths, string[] literalPaths)
    {
        IEnumerable<string> expanded = paths.SelectMany(path => Expand(session, path));
        IEnumerable<string> literal = literalPaths.Select(path => Literal(session, path));
        return [.. expanded.Concat(literal).Distinct()];
    }

    /// <summary>A file that need not exist, or the one file that a pattern with * or ? finds.</summary>
    public static string ToWrite(SessionState session, string path)
    {
        string[] files = UnescapedWildcard().IsMatch(path) ? Expand(session, path) : [Single(session, path)];
        Option.Require(
            files.Length == 1,
            $"'{path}' matches {files.Length} files, and only one can be written. Give its name."
        );
        return files[0];
    }

    public static string Literal(SessionState session, string path)
    {
        try
        {
            string resolved = session.Path.GetUnresolvedProviderPathFromPSPath(path, out ProviderInfo provider, out _);
            if (provider.Name != "FileSystem")
            {
                throw new CloudException(
                    CloudError.FileUnreadable,
                    $"'{path}' belongs to the {provider.Name} provider. Give the path of a file."
                );
            }

            return resolved;
        }
        catch (Exception error)
            when (error is SessionStateException or ProviderInvocationException or ArgumentException)
        {
            throw new CloudException(CloudError.FileNotFound, $"There is no file '{path}'. {error.Message}", error);
        }
    }

    public static bool IsFile(SessionState session, string path)
    {
        try
        {
            return File.Exists(Literal(session, path));
        }
        catch (CloudException)
        {
            return false;
        }
    }

    /// <summary>One file, which need not exist. The name may be escaped, but has no wildcards.</summary>
    private static string Single(SessionState session, string path)
    {
        // Tab completion writes b[1].csv as b`[1`].csv. A name that really has those backticks is found as typed.
        string literal = Literal(session, path);
        string unescaped = Literal(session, WildcardPattern.Unescape(path));
        bool isAsTyped = File.Exists(literal) || (HasFolder(literal) && !HasFolder(unescaped));
        return isAsTyped ? literal : unescaped;
    }

    private static bool HasFolder(string file) => Directory.Exists(Path.GetDirectoryName(file));

    private static string[] Expand(SessionState session, string path)
    {
        // A file called data[1].csv is found as typed.
        string single = Single(session, path);
        if (!WildcardPattern.ContainsWildcardCharacters(path) || File.Exists(single))
        {
            return [single];
        }

        try
        {
            IEnumerable<string> matches = session.Path.GetResolvedProviderPathFromPSPath(WithSets(path), out _);
            string[] files = [.. matches.Where(File.Exists).Order(StringComparer.Ordinal)];
            return files.Length > 0 ? files : throw NoMatch(path);
        }
        catch (Exception error)
            when (error is SessionStateException or WildcardPatternException or ProviderInvocationException)
        {
            throw NoMatch(path);
        }
    }

    private static CloudException NoMatch(string path) =>
        new(CloudError.FileNotFound, $"No file matches '{path}'. Check the path and the current location.");

    /// <summary>PowerShell finds no file for b`[1`]*, but does for b[[]1]*, which means the same.</summary>
    private static string WithSets(string pattern) =>
        EscapedBracket().Replace(pattern, match => match.Value == "`[" ? "[[]" : "]");

    [GeneratedRegex(@"(?<!`)`[\[\]]")]
    private static partial Regex EscapedBracket();

    [GeneratedRegex(@"(?<!`)[*?]")]
    private static partial Regex UnescapedWildcard();
}
