using System.Text.RegularExpressions;

namespace Cloud.Core.Comparisons;

/// <summary>Turns the URLs of requests into their endpoints: /item/42?ref=mail is /item/{id}.</summary>
internal static partial class UrlPaths
{
    /// <summary>Values that are no URL or path stay as they are.</summary>
    public static Column AsEndpoints(Column key)
    {
        string[] endpoints = Array.ConvertAll(key.Labels, EndpointOf);
        if (endpoints.SequenceEqual(key.Labels))
        {
            return key;
        }

        string[] labels = [.. endpoints.Distinct().Order(StringComparer.Ordinal)];
        double[] places = Array.ConvertAll(endpoints, endpoint =>
            (double)Array.BinarySearch(labels, endpoint, StringComparer.Ordinal)
        );
        double Place(double value) => double.IsNaN(value) ? value : places[(int)value];
        return key with { Labels = labels, Values = Array.ConvertAll(key.Values, Place) };
    }

    private static string EndpointOf(string label) =>
        Start().IsMatch(label) ? IdSegment().Replace(Query().Replace(label, ""), "{id}") : label;

    /// <summary>A path or a URL, perhaps after its method.</summary>
    [GeneratedRegex(@"\A(?:[A-Z]+ )?(?:/|https?://)")]
    private static partial Regex Start();

    [GeneratedRegex(@"[?#]\S*")]
    private static partial Regex Query();

    /// <summary>A number, or eight or more hexadecimal digits and dashes with a digit, as a hash or a UUID has.</summary>
    [GeneratedRegex(@"(?<=/)(?:[0-9]+|(?=[a-fA-F-]*[0-9])[0-9a-fA-F-]{8,})(?=[/ ]|\z)")]
    private static partial Regex IdSegment();
}
