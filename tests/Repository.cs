namespace Cloud;

/// <summary>Where the tests find their files.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string File(string relative) => Path.Combine(Root, relative);

    /// <summary>A folder of the public data. The calling test is skipped when it is absent.</summary>
    public static string Data(string folder)
    {
        string path = Path.Combine(Environment.GetEnvironmentVariable("CLOUD_DATA") ?? File("../shared/data"), folder);
        Skip.IfNot(Directory.Exists(path), "The public data is absent; pass -DataPath.");
        return path;
    }

    private static string FindRoot(string folder) =>
        System.IO.File.Exists(Path.Combine(folder, "Cloud.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);
}
