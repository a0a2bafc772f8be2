using System.Diagnostics;

namespace Cloud.Core.Tests.Reporting;

/// <summary>A program on the PATH. The calling test is skipped without it.</summary>
internal static class Tool
{
    public static (int ExitCode, string Output, string Errors) Run(string[] names, params string[] arguments)
    {
        string? program = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .SelectMany(folder =>
                names.Select(name => Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name))
            )
            .FirstOrDefault(File.Exists);
        Skip.If(program is null, $"{names[0]} is not installed.");
        using Process process = Process.Start(
            new ProcessStartInfo(program!, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        Task<string> output = process.StandardOutput.ReadToEndAsync(),
            errors = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(TimeSpan.FromMinutes(2)))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{program} did not finish.");
        }

        return (process.ExitCode, output.Result, errors.Result);
    }
}
