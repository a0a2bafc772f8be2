namespace Cloud.Core.Reporting.Measurements;

/// <summary>A chart that is ready but for its id, which keeps its clip paths apart from those of others.</summary>
internal sealed record Drawing(string Description, double Width, double Height, Func<string, Markup> Elements);

/// <summary>Charts of one kind, and how to read them. With no charts, it is left out.</summary>
internal sealed record ChartSection(string Heading, string Legend, Drawing[] Drawings);
