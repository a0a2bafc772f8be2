using System.Management.Automation;
using Cloud.Core;

namespace Cloud.PowerShell.Running;

/// <summary>Builds every error record of the module.</summary>
internal static class Errors
{
    public static ErrorRecord Record(CloudException error, object? target = null)
    {
        error.IsForCommandLine = true;
        return new(error, error.Error.ToString(), Category(error.Error), target);
    }

    /// <summary>
    /// Ends the command. That ends only the caller's statement, whatever -ErrorAction says. An error that is written
    /// under -ErrorAction Stop ends the script too, and keeps its ID.
    /// </summary>
    public static void Fail(this PSCmdlet command, ErrorRecord record)
    {
        if (command.StopsScriptOnError())
        {
            command.WriteError(record);
        }

        command.ThrowTerminatingError(record);
    }

    public static bool StopsScriptOnError(this PSCmdlet command) =>
        command.MyInvocation.BoundParameters.GetValueOrDefault("ErrorAction") is ActionPreference.Stop;

    /// <summary>For a failure that is not one of ours, such as that of a user's script block.</summary>
    public static ErrorRecord Foreign(Exception error) =>
        error is RuntimeException { ErrorRecord: var record }
            ? new ErrorRecord(record, error)
            : new ErrorRecord(error, error.GetType().FullName, ErrorCategory.NotSpecified, targetObject: null);

    private static ErrorCategory Category(CloudError error) =>
        error switch
        {
            CloudError.ColumnNotFound or CloudError.FileNotFound or CloudError.WorksheetNotFound =>
                ErrorCategory.ObjectNotFound,
            CloudError.AmbiguousColumn
            or CloudError.SameColumn
            or CloudError.LengthMismatch
            or CloudError.InvalidOption
            or CloudError.UnknownFormat => ErrorCategory.InvalidArgument,
            CloudError.LimitExceeded or CloudError.TooManyLevels => ErrorCategory.LimitsExceeded,
            CloudError.FileUnreadable => ErrorCategory.ReadError,
            CloudError.FileExists => ErrorCategory.ResourceExists,
            CloudError.WriteFailed => ErrorCategory.WriteError,
            CloudError.UnexpectedRelation or CloudError.UnexpectedChange => ErrorCategory.InvalidResult,
            _ => ErrorCategory.InvalidData,
        };
}
