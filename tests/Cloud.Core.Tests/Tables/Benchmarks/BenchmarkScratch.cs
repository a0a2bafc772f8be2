using Cloud.Core.Tables;
using Cloud.Core.Tests.Reading;

namespace Cloud.Core.Tests.Tables;

/// <summary>Reads a text as a comparison does.</summary>
public abstract class BenchmarkScratch : Scratch
{
    protected Table Compared(string text) =>
        BenchmarkTables.Reshape(Read(text + "\n", new ReadOptions { ForComparison = true }));

    protected CloudException Refusal(string text) => Assert.Throws<CloudException>(() => Compared(text));

    protected static string[] Texts(Column column) => [.. column.Values.Select(column.Label)];
}
