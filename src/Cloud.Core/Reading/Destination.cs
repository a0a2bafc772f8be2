namespace Cloud.Core.Reading;

/// <summary>Where a format puts what it finds in one file.</summary>
/// <param name="Sections">Takes the rows.</param>
/// <param name="Account">Takes the other lines.</param>
/// <param name="Log">Takes notes and doubts.</param>
internal sealed record Destination(SectionList Sections, LineAccount Account, ReadLog Log);
