using System.Management.Automation;
using Cloud.Core;

namespace Cloud.PowerShell.Binding;

/// <summary>Turns PowerShell paths (drives, ~, wildcards, relative to the current location) into file paths.</summary>
internal static class Paths
{
    public static string[] Files(SessionState session, string[] paths, string[] literalPaths)
    {
        IEnumerable<string> expanded = paths.SelectMany(path => Expand(session, path));
        IEnumerable<string> literal = literalPaths.Select(path => Literal(session, path));
        return [.. expanded.Concat(literal).Distinct()];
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

    private static string[] Expand(SessionState session, string path)
    {
        // A file called data[1].csv is found as typed.
        string literal = Literal(session, path);
        if (!WildcardPattern.ContainsWildcardCharacters(path) || File.Exists(literal))
        {
            return [literal];
        }

        try
        {
            IEnumerable<string> matches = session.Path.GetResolvedProviderPathFromPSPath(path, out _);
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
}
