namespace Cloud.PowerShell.Rows;

/// <summary>The parameters by which a command names a pair of columns, or gives it as two arrays.</summary>
internal interface IPairCommand
{
    /// <summary>A column name or a script block.</summary>
    object? X { get; }

    object? Y { get; }

    object?[]? XValue { get; }

    object?[]? YValue { get; }

    string? Frequency { get; }

    /// <summary>The other columns that its parameters name.</summary>
    IEnumerable<string> RoleColumns { get; }
}
