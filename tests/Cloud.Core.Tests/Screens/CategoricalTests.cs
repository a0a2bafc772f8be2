using Cloud.Core.Tables;

namespace Cloud.Core.Tests.Screens;

public class CategoricalTests
{
    private const int Shops = 40;

    private readonly Column _codes;
    private readonly Column _texts;
    private readonly Column _sales;
    private readonly Column _visits;

    public CategoricalTests()
    {
        var draw = new Draws(1200);
        double[] levels = draw.Normal();
        double[] shops = draw.Of(() => Math.Floor(draw.Random.Uniform(0, Shops)));
        _codes = Column.FromNumbers("shop_id", shops);
        _texts = Column.FromValues("shop_id", shops.Select(shop => $"shop {shop}"));
        _sales = Column.FromNumbers("sales", draw.From(shops, shop => 3 * levels[(int)shop]));
        _visits = Column.FromNumbers("visits", draw.From(shops, shop => 3 * levels[(int)shop]));
    }

    [Fact]
    public void Declared_codes_are_searched_as_text_is()
    {
        Screen undeclared = Screen.Run([_codes, _sales, _visits]);
        Screen declared = Screen.Run([_codes, _sales, _visits], new() { Categorical = ["*_id"] });

        Assert.Equal(["Skipped 'shop_id' (identifier)."], undeclared.Warnings);
        Assert.Empty(declared.Warnings);
        Assert.Equal(Lines(Screen.Run([_texts, _sales, _visits])), Lines(declared));
        Assert.Equal(["shop_id"], declared.Results[^1].Via);
    }

    [Fact]
    public void A_target_can_be_declared()
    {
        Screen screen = Screen.Run([_sales], new() { Target = _codes, Categorical = ["shop_id"] });
        Assert.Equal(ColumnType.Discrete, Assert.Single(screen.Results).YType);
        Assert.Equal(Lines(Screen.Run([_sales], new() { Target = _texts })), Lines(screen));
    }

    [Fact]
    public void A_given_column_can_be_declared()
    {
        var ofCodes = new ScreenOptions
        {
            All = true,
            Categorical = ["shop_id"],
            Inference = new() { Given = [_codes] },
        };
        var ofTexts = new ScreenOptions
        {
            All = true,
            Inference = new() { Given = [_texts] },
        };

        Screen screen = Screen.Run([_sales, _visits], ofCodes);

        Assert.Equal(Relation.Independent, Assert.Single(screen.Results).Verdict);
        Assert.Equal(Lines(Screen.Run([_sales, _visits], ofTexts)), Lines(screen));
    }

    [Fact]
    public void A_target_of_measurements_is_refused()
    {
        var options = new ScreenOptions { Target = _sales, Categorical = ["sales"] };
        CloudException error = Cases.AssertFails(CloudError.IdentifierColumn, () => Screen.Run([_visits], options));
        Assert.Contains("leave it out of -Categorical", error.Text);
    }

    [Fact]
    public void Codes_keep_their_labels_and_their_gaps()
    {
        Column column = UnorderedCodes.Of(Column.FromNumbers("status", [404, double.NaN, -0.0, 1.5, 0, 404]));
        Assert.Equal(["404", null, "0", "1.5", "0", "404"], Enumerable.Range(0, 6).Select(row => column[row]));
    }

    private static string[] Lines(Screen screen) =>
        [.. screen.Results.Select(result => $"{result.Summary} {result.Codelengths[0].Bits:F3}")];
}
