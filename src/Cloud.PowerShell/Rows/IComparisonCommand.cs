namespace Cloud.PowerShell.Rows;

/// <summary>The parameters that a comparison has beyond those of any command with a baseline.</summary>
internal interface IComparisonCommand
{
    string[]? Given { get; }

    string? Cluster { get; }

    string[]? Statistic { get; }

    object? Worse { get; }

    string? Label { get; }
}
