using Cloud.Core.Coding;
using Cloud.Core.Models.Conditional;

namespace Cloud.Core.Tests.Models;

public class UrnTests
{
    private const int Rows = 1000;

    [Fact]
    public void Urns_give_the_length_of_coding_row_after_row()
    {
        var random = new SeededRandom(1);
        int[] groups = [.. Enumerable.Range(0, Rows).Select(_ => random.Integer(0, 50))];
        int[] labels = Array.ConvertAll(groups, group => (group / 2) + random.Integer(0, 3));

        (Cost change, double concentration) = new UrnCode(new(labels, 30)).Fit(new(groups, 51));

        double plain = 0;
        for (int row = 0; row < Rows; row++)
        {
            int[] earlier = [.. Enumerable.Range(0, row).Where(other => groups[other] == groups[row])];
            int alike = earlier.Count(other => labels[other] == labels[row]);
            double share = (double)labels.Count(label => label == labels[row]) / Rows;
            double chance = (alike + (concentration * share)) / (earlier.Length + concentration);
            plain += Math.Log2(share / chance);
        }

        Assert.Equal(plain, change.Data, 1e-6);
    }

    [Fact]
    public void Many_categories_get_neither_a_table_nor_a_regression()
    {
        Column[] columns = Catalogue();
        ColumnType[] types = Array.ConvertAll(columns, _ => ColumnType.Discrete);
        var table = new CodedTable(columns, types, columns.Length, [.. Enumerable.Range(0, Rows)], clock: null);
        var families = new LabelFamilies(table, child: 0, table.Parent(0).LevelCount, Rows);
        var parents = ParentSet.Of([new LaggedColumn(1), new LaggedColumn(2)]);

        Assert.False(families.HasTable(parents));
        Assert.False(families.HasRegression(parents));
        Assert.Equal("Urns", table.Code(0).Fit(parents).Family);
    }

    [Fact]
    public void Nested_categories_are_linked_and_an_unrelated_one_is_not()
    {
        IReadOnlyList<InferenceResult> results = Screen.Run(Catalogue(), new() { All = true }).Results;

        Assert.Equal(6, results.Count);
        Assert.All(results, result =>
        {
            bool isUnrelated = result.X == "account" || result.Y == "account";
            Assert.Equal(isUnrelated, result.BestModel == Relation.Independent);
        });
    }

    /// <summary>Products within services within families, and accounts that have nothing to do with them.</summary>
    private static Column[] Catalogue()
    {
        var random = new SeededRandom(1);
        int[] products = [.. Enumerable.Range(0, Rows).Select(_ => random.Integer(0, 200))];
        return
        [
            Column.FromValues("product", products.Select(product => $"p{product}")),
            Column.FromValues("service", products.Select(product => $"s{product / 5}")),
            Column.FromValues("family", products.Select(product => $"f{product / 25}")),
            Column.FromValues("account", products.Select(_ => $"a{random.Integer(0, 60)}")),
        ];
    }
}
