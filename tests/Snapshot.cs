namespace Cloud;

/// <summary>Holds a public surface against its record. Lines may be added to the record, but never removed.</summary>
internal static class Snapshot
{
    public static void Verify(string name, IEnumerable<string> surface)
    {
        string path = Repository.File($"tests/data/snapshots/{name}");
        string[] actual = [.. surface.Distinct().Order(StringComparer.Ordinal)],
            recorded = File.Exists(path) ? File.ReadAllLines(path) : [];
        string[] broken = [.. recorded.Except(actual)],
            added = [.. actual.Except(recorded)];
        Assert.True(broken.Length == 0, $"Breaking change. These were released:\n{string.Join('\n', broken)}");
        if (Environment.GetEnvironmentVariable("CLOUD_UPDATE_SNAPSHOTS") == "1")
        {
            File.WriteAllText(path, string.Join('\n', actual) + "\n");
            return;
        }

        Assert.True(
            added.Length == 0,
            $"Record these by running the tests with CLOUD_UPDATE_SNAPSHOTS=1:\n{string.Join('\n', added)}"
        );
    }
}
