using System.Management.Automation;
using Cloud.Core;

namespace Cloud.PowerShell.Running;

/// <summary>Builds every error record of the module.</summary>
internal static class Errors
{
    public static ErrorRecord Record(CloudException error, object? target = null) =>
        new(error, error.Error.ToString(), Category(error.Error), target);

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
            CloudError.UnexpectedRelation => ErrorCategory.InvalidResult,
            _ => ErrorCategory.InvalidData,
        };
}
