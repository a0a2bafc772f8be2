using System.Globalization;
using Cloud.Benchmarks;
using Cloud.Benchmarks.Measuring;

CultureInfo.CurrentCulture = CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;

// Arguments: the repository, the public data, any parts, "--", and the command line that starts PowerShell.
int separator = Array.IndexOf(args, "--");
if (separator < 0 || args[..separator] is not [string root, string data, .. string[] names])
{
    Console.Error.WriteLine("Run this program through build.ps1.");
    return 2;
}

string[] known = [JobsPage.PartName, .. Part.All.Select(part => part.Name).Distinct()];
if (names.Except(known, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown)
{
    Console.Error.WriteLine($"The Benchmark task has no part '{unknown}'. Its parts are {string.Join(", ", known)}.");
    return 2;
}

bool IsWanted(string part) => names.Length == 0 || names.Contains(part, StringComparer.OrdinalIgnoreCase);

var bench = new Bench(root, data, powerShell: args[(separator + 1)..]);
if (IsWanted(JobsPage.PartName))
{
    JobsPage.Write(root, bench);
}
List<Figure> missed = [];
foreach (Part part in Part.All.Where(part => IsWanted(part.Name)))
{
    try
    {
        Figure[] figures = [.. part.Measure(bench)];
        Array.ForEach(figures, figure => Console.WriteLine($"{part.Name}: {figure}"));
        missed.AddRange(figures.Where(figure => !figure.Holds));
    }
    catch (MissingInputException reason)
    {
        Console.WriteLine($"Skipped {part.Name}: {reason.Message}");
    }
}

missed.ForEach(figure => Console.Error.WriteLine($"Missed its target: {figure.Name}"));
return missed.Count == 0 ? 0 : 1;
