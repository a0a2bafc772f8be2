using System.Text.RegularExpressions;

namespace Cloud.Core.Reading;

/// <summary>Columns of fixed width under a line of dashes, as Format-Table and SQL shells print them. Cells may be blank or hold spaces.</summary>
internal static partial class RuledColumns
{
    /// <summary>The positions between the columns, or null if the text is not laid out like this.</summary>
    public static int[]? Cuts(string head)
    {
        string[] lines = head.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        int rule = Array.FindIndex(lines, Rule().IsMatch);
        if (rule is < 1 or > 20)
        {
            return null;
        }

        // The last line may be a trailer, such as a count of rows.
        string[] table = lines[(rule - 1)..Math.Max(rule + 1, lines.Length - (lines[^1].StartsWith('(') ? 1 : 0))];
        MatchCollection dashes = Dashes().Matches(lines[rule]);
        int[] cuts =
        [
            .. dashes.Zip(dashes.Skip(1), (left, right) =>
                Enumerable
                    .Range(left.Index + left.Length, right.Index - left.Index - left.Length)
                    .Prepend(right.Index - 1)
                    .FirstOrDefault(at => table.All(line => IsGap(line, at)), -1)
            ),
        ];
        return cuts.Contains(-1) ? null : cuts;
    }

    public static bool IsGap(string line, int at) => at >= line.Length || line[at] == ' ';

    [GeneratedRegex(@"^ *-+(?: +-+)+ *\z")]
    private static partial Regex Rule();

    [GeneratedRegex("-+")]
    private static partial Regex Dashes();
}
