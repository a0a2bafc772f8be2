using System.Text.RegularExpressions;
using NetArchTest.Rules;

namespace Cloud.Core.Tests;

public class ArchitectureTests
{
    // A folder may use those before it.
    private static readonly string[] Folders =
    [
        "Common",
        "Numerics",
        "Reading",
        "Tables",
        "Metrics",
        "Estimates",
        "Effects",
        "Experiments",
        "Coding",
        "Models",
        "Verdicts",
        "Pairs",
        "Screens",
        "Comparisons",
        "RootCauses",
        "Reporting",
        "Samples",
    ];

    private static readonly string Source = Repository.File("src/Cloud.Core");

    public static TheoryData<string> AllButTheLastFolder => [.. Folders[..^1]];

    [Fact]
    public void Every_folder_has_a_place_in_the_order() =>
        Assert.Equal(Folders.Order(), Directory.GetDirectories(Source).Select(Path.GetFileName).Order());

    [Theory]
    [MemberData(nameof(AllButTheLastFolder))]
    public void A_folder_uses_no_later_one(string folder)
    {
        string[] later = Folders[(Array.IndexOf(Folders, folder) + 1)..];
        Assert.Empty(TypesThatUse(folder, later));
    }

    [Fact]
    public void A_use_of_a_public_type_is_seen_although_its_namespace_names_no_folder() =>
        Assert.Contains("Cloud.Core.Report", TypesThatUse("Reporting", ["Verdicts"]));

    private static string[] TypesThatUse(string folder, string[] others)
    {
        string own = string.Join('|', TypesIn(folder).Select(type => Regex.Escape(type.Name)));
        string[] used = [.. others.SelectMany(TypesIn).Select(type => type.FullName!)];
        HashSet<string> fullNames = [.. TypesIn(folder).Select(type => type.FullName!)];
        return
        [
            .. Types
                .InAssembly(typeof(Table).Assembly)
                .That()
                .HaveNameMatching($"^({own})$")
                .And()
                .HaveDependencyOnAny(used)
                .GetTypes()
                .Select(type => type.FullName)
                .Where(fullNames.Contains),
        ];
    }

    private static IEnumerable<Type> TypesIn(string folder)
    {
        string[] files = Directory.GetFiles(Path.Combine(Source, folder), "*.cs", SearchOption.AllDirectories);
        HashSet<string> declared = [.. files.SelectMany(file => Declarations(File.ReadAllText(file)))];
        return typeof(Table).Assembly.GetTypes().Where(type => declared.Contains(type.FullName!.Split('`')[0]));
    }

    private static IEnumerable<string> Declarations(string code)
    {
        const string Declaration = @"(?m)^(?:public|internal)[a-z ]* (?:class|record|struct|interface|enum) ([A-Z]\w*)";
        string space = Regex.Match(code, @"(?m)^namespace ([\w.]+);").Groups[1].Value;
        return Regex.Matches(code, Declaration).Select(match => $"{space}.{match.Groups[1].Value}");
    }
}
