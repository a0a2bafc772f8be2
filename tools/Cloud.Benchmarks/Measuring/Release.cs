namespace Cloud.Benchmarks.Measuring;

/// <summary>Release 0.3.0, which the current code is timed against.</summary>
internal sealed class Release(Shell shell, string manifest)
{
    private const string Commit = "ef7411e";

    /// <summary>Builds the release from git history, unless an earlier run has.</summary>
    public static Release Build(string root, Shell shell)
    {
        const string Folder = $"./artifacts/release-{Commit}";
        const string Manifest = $"{Folder}/Cloud.psd1";
        Console.Write(shell.Run("-File", "build/Build-Release.ps1", "-Commit", Commit, "-Destination", Folder));
        if (!File.Exists(Path.Combine(root, Manifest)))
        {
            throw new MissingInputException($"release {Commit} is not in the git history here. Use a full clone.");
        }

        return new Release(shell, Manifest);
    }

    public (Cost Released, Cost Current) Compare(Command command)
    {
        Cost[] costs = shell.Compare(command with { Manifest = manifest }, command);
        return (costs[0], costs[1]);
    }
}
