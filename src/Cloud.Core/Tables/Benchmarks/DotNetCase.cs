using System.Text.RegularExpressions;
using Cloud.Core.Reading;

namespace Cloud.Core.Tables;

/// <summary>What BenchmarkDotNet measures: a method, with values for its parameters, in a job.</summary>
/// <param name="Namespace">Empty if the file does not say.</param>
/// <param name="Method">With its type, if the file has that.</param>
/// <param name="Parameters">Such as "N=10, Sorted=True".</param>
/// <param name="Job">Its settings, each such as Runtime=.NET 8.0. The one called Job is its name.</param>
internal sealed partial record DotNetCase(string Namespace, string Method, string Parameters, string[] Job)
{
    public const string ColumnName = "Benchmark";

    public static string Qualified(string owner, string name) => owner.Length > 0 ? $"{owner}.{name}" : name;

    /// <summary>
    /// Names such as Parse(N=10). The namespace and the job appear only where they tell cases of one method apart, so
    /// that a further method renames no other.
    /// </summary>
    public static string[] Names(IReadOnlyList<DotNetCase> cases)
    {
        ILookup<(string, string), DotNetCase> alike = cases.ToLookup(each => (each.Method, each.Parameters));
        return [.. cases.Select(each => each.NameAmong([.. alike[(each.Method, each.Parameters)]]))];
    }

    private string NameAmong(DotNetCase[] alike)
    {
        string method = alike.Any(other => other.Namespace != Namespace) ? Qualified(Namespace, Method) : Method;
        string[] settings = SettingsAmong(alike);
        string[] details = Parameters.Length > 0 ? [Parameters, .. settings] : settings;
        return details.Length > 0 ? $"{method}({string.Join(", ", details)})" : method;
    }

    /// <summary>A name that was made up for a job can change from run to run, so it is the last resort.</summary>
    private string[] SettingsAmong(DotNetCase[] alike)
    {
        string[] varying = Array.FindAll(Job, setting => alike.Any(other => !other.Job.Contains(setting)));
        bool IsTwin(DotNetCase other) =>
            !other.Job.SequenceEqual(Job) && Lasting(other.Job).SequenceEqual(Lasting(Job));
        return alike.Any(IsTwin) ? varying : Lasting(varying);
    }

    private static string[] Lasting(string[] settings) =>
        Array.FindAll(settings, setting => !MadeUpName().IsMatch(setting));

    [GeneratedRegex($@"^{DotNetHeader.Job}=Job-[A-Z]{{6}}\z")]
    private static partial Regex MadeUpName();
}
