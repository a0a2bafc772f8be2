namespace Cloud.Core.Experiments;

/// <summary>A setting of an experiment.</summary>
/// <param name="Name">What it is called.</param>
/// <param name="Levels">Its values, each a double, bool or string. The first is the reference.</param>
internal sealed record Factor(string Name, object[] Levels)
{
    /// <summary>With every digit, since 1024 and 1025 are two settings.</summary>
    public static string Text(object? level) => Convert.ToString(level, CultureInfo.InvariantCulture) ?? "";

    public string Label(int level) => Text(Levels[level]);
}
