namespace Cloud.Core.Tests.Reporting;

/// <summary>Headless Chromium. The calling test is skipped without it.</summary>
internal static class Browser
{
    public static (string Page, string Log) Open(string html, DirectoryInfo folder)
    {
        string file = Path.Combine(folder.FullName, "page.html");
        File.WriteAllText(file, html);
        string[] flags =
            "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync --enable-logging=stderr --dump-dom".Split(
                ' '
            );

        // Chromium refuses to start its sandbox as root.
        (int exitCode, string page, string log) = Tool.Run(
            ["chromium", "chromium-browser"],
            [
                .. flags,
                .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
                $"--user-data-dir={folder.FullName}/profile",
                new Uri(file).AbsoluteUri,
            ]
        );
        Assert.True(exitCode == 0, log);
        return (page, log);
    }
}
