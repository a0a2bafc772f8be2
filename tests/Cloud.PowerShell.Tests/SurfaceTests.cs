using System.Management.Automation;

namespace Cloud.PowerShell.Tests;

public sealed class SurfaceTests : IDisposable
{
    private readonly Session _session = new();

    public void Dispose() => _session.Dispose();

    [Fact]
    public void No_released_command_or_parameter_has_changed()
    {
        CmdletInfo[] commands =
        [
            .. _session.Run("Get-Command -Module Cloud").Select(command => (CmdletInfo)command.BaseObject),
        ];
        Assert.All(commands, command => Assert.NotEmpty(command.OutputType));

        // A set's mandatory parameters share a line, so that adding one counts as a break.
        Snapshot.Verify(
            "Cloud.Commands.txt",
            commands.SelectMany(command =>
                command
                    .ParameterSets.SelectMany(set =>
                        set.Parameters.Where(parameter => !Cmdlet.CommonParameters.Contains(parameter.Name))
                            .SelectMany(parameter =>
                                Lines(parameter).Select(line => $"{command.Name} [{set.Name}] -{line}")
                            )
                            .Append(
                                $"{command.Name} [{set.Name}]{(set.IsDefault ? " (default)" : "")} needs: {string.Join(' ', set.Parameters.Where(parameter => parameter.IsMandatory).Select(parameter => parameter.Name).Order(StringComparer.Ordinal))}".TrimEnd()
                            )
                    )
                    .Append($"{command.Name} gives {command.OutputType[0].Name}")
            )
        );
    }

    private static IEnumerable<string> Lines(CommandParameterInfo parameter) =>
        parameter
            .Aliases.Prepend(parameter.Name)
            .Select(name =>
                $"{name} {(Nullable.GetUnderlyingType(parameter.ParameterType) ?? parameter.ParameterType).Name}{(parameter.Position >= 0 ? $" at {parameter.Position}" : "")}{(parameter.ValueFromPipeline || parameter.ValueFromPipelineByPropertyName ? " piped" : "")}"
            );
}
