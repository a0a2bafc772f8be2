namespace Cloud.Core.Tests.Screens;

public class ThinCategoryTests
{
    [Theory]
    [InlineData(4, true)]
    [InlineData(6, false)]
    public void A_category_with_few_rows_for_each_value_is_sent_to_Given(int rowsPerValue, bool warns)
    {
        const int Customers = 100;
        int rows = Customers * rowsPerValue;
        var customer = Column.FromValues("customer", Enumerable.Range(0, rows).Select(row => $"c{row % Customers}"));

        Screen screen = Screen.Run([customer, Column.FromNumbers("spend", new Draws(rows).Normal())]);

        Assert.Equal(warns, screen.Warnings.Any(warning => warning.Contains("-Given", StringComparison.Ordinal)));
    }
}
