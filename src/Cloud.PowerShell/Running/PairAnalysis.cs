using Cloud.Core;
using Cloud.Core.Tables;
using Cloud.PowerShell.Commands;
using Cloud.PowerShell.Rows;
using Cloud.PowerShell.Running;

namespace Cloud.PowerShell.Running;

/// <summary>Gets a command's pair of columns, from a table or from two arrays, and analyses it in each group.</summary>
internal sealed class PairAnalysis
{
    private readonly PairCmdlet _command;
    private readonly GroupAnalysis _groups;
    private readonly PairInput _input;

    public PairAnalysis(PairCmdlet command, CommandRunner runner, GroupAnalysis groups)
    {
        _command = command;
        _groups = groups;
        _input = new PairInput(command, command, runner);
    }

    /// <summary>Y is null when only one column was asked for.</summary>
    public delegate T Analyser<T>(Column x, Column? y, InferenceOptions options, CancellationToken cancellation);

    /// <summary>For the start of a command, before any row arrives.</summary>
    public void Prepare()
    {
        _groups.StartWarmUp(isScreen: false);
        _groups.CheckOptions();
    }

    /// <summary>Takes the current pipeline object.</summary>
    public void Receive() => _input.Receive();

    public Table Read() => _input.Read();

    /// <summary>Analyses the pair in the table that <see cref="Read"/> gave.</summary>
    public List<(string? Group, T Output)> Run<T>(Table table, Analyser<T> analyser) =>
        _groups.Run(table, (rows, options, cancellation) =>
        {
            (Column x, Column? y) = _input.PairIn(rows);
            return analyser(x, y, options, cancellation);
        });

    /// <summary>Says why each column of the pair gets its type, for a command that gives no result to say it.</summary>
    public void NoteTypes(Table table)
    {
        if (_command.IsVerbose())
        {
            (Column x, Column? y) = _input.PairIn(table);
            _command.WriteNotes(_groups.TypeNotes(table, x, _command.Options.ChosenXType));
            _command.WriteNotes(y is null ? [] : _groups.TypeNotes(table, y, _command.Options.ChosenYType));
        }
    }

    /// <summary>Reads the input and gives one result, or one for each group. Their warnings are written.</summary>
    public List<InferenceResult> Infer()
    {
        Table table = Read();
        List<(string? Group, InferenceResult Output)> outputs = Run(table, (x, y, options, cancellation) =>
            CausalInference.Infer(x, y!, options, cancellation)
        );

        List<InferenceResult> results = [];
        foreach ((string? group, InferenceResult output) in outputs)
        {
            InferenceResult result = output.WithWarnings(table.Warnings) with { Group = group };
            _command.WriteNotes(result.Notes, group);
            _command.WriteWarnings(result.Warnings, group);
            results.Add(result);
        }

        return results;
    }
}
