using Cloud.Core.RootCauses;
using Cloud.Core.Verdicts;
using Cloud.Experiments;

namespace Cloud.Core.Tests.Verdicts;

/// <summary>The files that ship compile, so a writer that reproduces them writes files that compile.</summary>
public sealed class WeightFilesTests : IDisposable
{
    private readonly DirectoryInfo _root = Directory.CreateTempSubdirectory();

    public void Dispose() => _root.Delete(recursive: true);

    [Fact]
    public void The_confidence_weights_are_written_as_they_ship()
    {
        string file = Create(WeightFiles.ConfidencePath, text: "");

        WeightFiles.Write(_root.FullName, Array.ConvertAll(Enum.GetValues<Setting>(), Calibration.Fitted));

        Assert.Equal(Shipped(WeightFiles.ConfidencePath), File.ReadAllText(file));
    }

    [Fact]
    public void New_incident_weights_replace_only_the_numbers()
    {
        string shipped = Shipped(WeightFiles.IncidentPath);
        string file = Create(WeightFiles.IncidentPath, shipped);

        WeightFiles.Write(_root.FullName, IncidentWeights.FromVector([1, -2.5, 0.125001, 4]));
        Assert.Contains("new(Surprise: 1.00, Size: -2.50, Delay: 0.13, TargetBits: 4.00);", File.ReadAllText(file));

        WeightFiles.Write(_root.FullName, IncidentWeights.Fitted);
        Assert.Equal(shipped, File.ReadAllText(file));
    }

    private static string Shipped(string path) => File.ReadAllText(Path.Combine(Repository.Root, path));

    private string Create(string path, string text)
    {
        string file = Path.Combine(_root.FullName, path);
        Directory.CreateDirectory(Path.GetDirectoryName(file)!);
        File.WriteAllText(file, text);
        return file;
    }
}
