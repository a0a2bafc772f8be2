using System.Management.Automation;
using Cloud.Core;

namespace Cloud.PowerShell.Running;

/// <summary>
/// A bad file ends a command that has no other, and is a non-terminating error among several. A pipeline does not say
/// whether more will follow, so the first file's error waits for the next file or the end.
/// </summary>
internal sealed class FileFailures(PSCmdlet command)
{
    private int _fileCount;
    private (CloudException Error, string Path)? _waiting;

    public void StartFile()
    {
        _fileCount++;
        if (_waiting is var (error, path))
        {
            _waiting = null;
            Write(error, path);
        }
    }

    /// <summary>The file that was started last has failed.</summary>
    public void Add(CloudException error, string path)
    {
        if (_fileCount == 1)
        {
            _waiting = (error, path);
        }
        else
        {
            Write(error, path);
        }
    }

    public void ThrowIfOnlyFileFailed()
    {
        if (_waiting is var (error, path))
        {
            command.Fail(Errors.Record(error, path));
        }
    }

    private void Write(CloudException error, string path)
    {
        bool namesFile = error.Text.Contains(Wording.Visible(Path.GetFileName(path)), StringComparison.Ordinal);
        CloudException named = namesFile ? error : new(error.Error, $"File '{path}': {error.Text}", error);
        command.WriteError(Errors.Record(named, path));
    }
}
