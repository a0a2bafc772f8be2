using System.Management.Automation;

namespace Cloud.PowerShell.Commands;

[Cmdlet(VerbsDiagnostic.Test, "CloudRelation", DefaultParameterSetName = RowsSet)]
[OutputType(typeof(bool))]
public sealed class TestCloudRelationCommand : ExpectationCmdlet
{
    // One Boolean for all verdicts: in a condition, an array of them would count as true.
    private protected override void End() => WriteObject(Verdicts().TrueForAll(Expectation.IsMetBy));
}
