namespace Cloud.Core;

internal static class GroupLine
{
    /// <summary>The text, after the name of its group if it has one.</summary>
    public static string Of(string? group, string text) =>
        group is null ? text : Wording.Line($"Group '{group}': {text}");
}
