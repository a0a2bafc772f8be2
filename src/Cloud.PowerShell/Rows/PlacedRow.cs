using System.Collections.Specialized;
using System.Management.Automation;
using System.Reflection;

namespace Cloud.PowerShell.Rows;

/// <summary>
/// A pipeline row whose cells are found by their place, which is several times faster than by their name. PowerShell
/// has no public way to do that, so this reads its private list of a custom object's members. Where that list is
/// missing, or a place holds another name, the cell is looked up by name.
/// </summary>
internal readonly struct PlacedRow(PSObject row)
{
    private const BindingFlags Private = BindingFlags.Instance | BindingFlags.NonPublic;
    private static readonly FieldInfo? MembersOfObject = typeof(PSObject).GetField("_instanceMembers", Private);
    private static readonly FieldInfo? ListOfMembers = MembersOfObject?.FieldType.GetField("_members", Private);

    private readonly OrderedDictionary? _members = MembersOf(row);

    public PSObject Row => row;

    /// <inheritdoc cref="RowAccess.Value"/>
    public object? Value(int place, string name) =>
        NoteAt(place, name) is { } note ? RowAccess.Unwrap(note.Value) : RowAccess.Value(row, name);

    /// <inheritdoc cref="RowAccess.StoredValue"/>
    public object? StoredValue(int place, string name) =>
        NoteAt(place, name)?.Value as string ?? RowAccess.StoredValue(row, name);

    /// <summary>Empty unless the row holds a text of that name. No getter runs.</summary>
    public string Text(int place, string name) =>
        (NoteAt(place, name) ?? row.Properties[name] as PSNoteProperty)?.Value as string ?? "";

    private static OrderedDictionary? MembersOf(PSObject row) =>
        row.BaseObject is PSCustomObject && MembersOfObject?.GetValue(row) is { } members
            ? ListOfMembers?.GetValue(members) as OrderedDictionary
            : null;

    private PSNoteProperty? NoteAt(int place, string name) =>
        place < _members?.Count && _members[place] is PSNoteProperty note && note.Name == name ? note : null;
}
