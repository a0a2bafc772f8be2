using System.Globalization;
using System.Text;
using Cloud.Core;
using Cloud.Core.Experiments;

namespace Cloud.PowerShell.Trials;

/// <summary>A CSV file with a row for each trial, which is written as the trial ends.</summary>
internal sealed class TrialLog
{
    private readonly string _path;
    private readonly ExperimentPlan _plan;
    private readonly string _header;

    /// <summary>Checks the file, and does not write it yet.</summary>
    /// <exception cref="CloudException">It cannot be written, or holds other columns.</exception>
    public TrialLog(string path, ExperimentPlan plan, string[] outcomes)
    {
        string[] columns = ["Started", "Round", .. plan.Factors.Select(factor => factor.Name), .. outcomes];
        string? repeated = columns
            .GroupBy(name => name, StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(same => same.Count() > 1)
            ?.Key;
        Option.Require(repeated is null, $"The log would have two columns called '{repeated}'. Rename one.");
        (_path, _plan, _header) = (path, plan, Line(columns));

        Report.CheckTarget(path, overwrite: true, force: false);
        if (Guard(FirstLine) is { } header && header != _header)
        {
            throw new CloudException(
                CloudError.FileExists,
                $"'{path}' has other columns than this experiment's {_header}. Give another -LogPath."
            );
        }
    }

    /// <summary>Writes the header, or ends the last line of a log that was cut off.</summary>
    public void Start() => Append(Guard(Opening));

    public void Add(DateTime started, int round, int combination, double[] outcomes)
    {
        IEnumerable<string> levels = _plan.Factors.Select((factor, i) => factor.Label(_plan.LevelIn(combination, i)));
        string time = started.ToString("O", CultureInfo.InvariantCulture);
        Append(Line([time, Factor.Text(round), .. levels, .. outcomes.Select(value => Factor.Text(value))]) + '\n');
    }

    private static string Line(IEnumerable<string> cells) => string.Join(',', cells.Select(Quoted));

    private static string Quoted(string cell) => $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    private string Opening()
    {
        if (FirstLine() is null)
        {
            return _header + '\n';
        }

        return File.ReadAllText(_path).EndsWith('\n') ? "" : "\n";
    }

    private string? FirstLine() => File.Exists(_path) ? File.ReadLines(_path).FirstOrDefault() : null;

    /// <summary>The file is open only for a moment, so that it can be read during the experiment.</summary>
    private void Append(string text) =>
        Guard(() =>
        {
            using var file = new FileStream(_path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite);
            file.Write(Encoding.UTF8.GetBytes(text));
            return text;
        });

    private T Guard<T>(Func<T> access)
    {
        try
        {
            return access();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new CloudException(CloudError.WriteFailed, $"'{_path}' cannot be written. {error.Message}", error);
        }
    }
}
