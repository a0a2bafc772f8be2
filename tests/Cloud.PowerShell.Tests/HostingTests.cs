using System.Management.Automation;

namespace Cloud.PowerShell.Tests;

/// <summary>What only a host can see: streams, stopping and the default views.</summary>
public sealed class HostingTests : IDisposable
{
    // Minutes of work if it is left to finish.
    private const string LongWork = """
        $sample = [Cloud.Core.Sample]::Generate('ContinuousIndependent', 100000, 1)
        $x, $y = $sample.X, $sample.Y | ForEach-Object { $column = $_; , @(foreach ($i in 0..99999) { $column[$i] }) }
        Invoke-CloudInference -XValue $x -YValue $y -XBins (4000..4096) -YBins (4000..4096)
        """;

    // A chain of 100 columns, each a noisy curve of the one before.
    private const string ScreenOfRelatedColumns = """
        $random = [Random]::new(1)
        $rows = foreach ($row in 1..1000) {
            $cells = [ordered]@{}
            $value = 0
            foreach ($column in 1..100) {
                $value = [Math]::Sin(2 * $value) + $random.NextDouble()
                $cells["c$column"] = $value
            }
            [pscustomobject]$cells
        }
        $rows | Find-CloudRelation
        """;

    private readonly Session _session = new();

    public void Dispose() => _session.Dispose();

    [Fact]
    public void Long_work_shows_progress_and_can_be_stopped()
    {
        var shell = _session.Prepare(LongWork);
        shell.Streams.Progress.DataAdded += (_, added) =>
        {
            if (shell.Streams.Progress[added.Index].Activity == "Invoke-CloudInference")
            {
                shell.BeginStop(null, null);
            }
        };

        Assert.Empty(shell.Invoke());

        Assert.Equal(PSInvocationState.Stopped, shell.InvocationStateInfo.State);
        Assert.Empty(shell.Streams.Error);
    }

    [Fact]
    public void A_screen_of_many_related_columns_advances_its_progress_and_can_be_stopped_midway()
    {
        var shell = _session.Prepare(ScreenOfRelatedColumns);
        List<int> percents = [];
        shell.Streams.Progress.DataAdded += (_, added) =>
        {
            ProgressRecord progress = shell.Streams.Progress[added.Index];
            if (progress is not { Activity: "Find-CloudRelation", StatusDescription: "Comparing the models" })
            {
                return;
            }

            percents.Add(progress.PercentComplete);
            if (progress.PercentComplete > percents[0])
            {
                shell.BeginStop(null, null);
            }
        };

        Assert.Empty(shell.Invoke());

        Assert.Equal(PSInvocationState.Stopped, shell.InvocationStateInfo.State);
        Assert.InRange(percents[^1], percents[0] + 1, 99);
        Assert.Empty(shell.Streams.Error);
    }

    [Theory]
    [InlineData("Invoke-CloudInference", "load drives latency.")]
    [InlineData("Get-CloudCodelength", "Independent")]
    public void Default_views_fit_80_columns(string command, string expected)
    {
        string text = _session.Text($"Import-Csv examples/server.csv | {command} -X load -Y latency");
        Assert.Contains(expected, text);
        Assert.DoesNotContain("…", text);
    }

    [Fact]
    public void Control_characters_in_names_do_not_reach_the_terminal()
    {
        const string Script = """
            New-CloudSample DiscreteXCausesY |
                ForEach-Object { @{ "a`e[2Jb`a" = $_.X; y = $_.Y } } |
                Invoke-CloudInference -X a* -Y y
            """;
        string text = _session.Text(Script);
        Assert.Contains("[2Jb", text);
        Assert.DoesNotContain(text, c => char.IsControl(c) && c != '\n');
    }

    [Fact]
    public void An_unknown_column_fails_on_the_first_row()
    {
        const string Script = """
            $global:sent = 0
            1..1000 | ForEach-Object { $global:sent++; @{ a = 1; b = 2 } } | Invoke-CloudInference -X a -Y c
            """;
        var error = Assert.Throws<CmdletInvocationException>(() => _session.Run(Script));
        Assert.StartsWith("ColumnNotFound,", error.ErrorRecord.FullyQualifiedErrorId);
        Assert.Equal(1, _session.Run("$sent").Single().BaseObject);
    }
}
