namespace Cloud.Core;

/// <summary>Checks what a caller has asked for.</summary>
internal static class Option
{
    /// <exception cref="CloudException">The condition does not hold.</exception>
    public static void Require(bool condition, FormattableString message)
    {
        if (!condition)
        {
            throw new CloudException(CloudError.InvalidOption, message);
        }
    }
}
