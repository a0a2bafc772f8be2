using Cloud.Core.Coding;
using Cloud.Core.Models.Adaptive;
using Cloud.Core.Tables;

namespace Cloud.Core.Tests.Coding;

public class CumulativeTableTests
{
    [Theory]
    [InlineData(30, 1000)]
    [InlineData(700, 1000)]
    [InlineData(700, 2)]
    public void Every_grid_has_the_length_of_its_merged_table(int rows, double stepsPerUnit)
    {
        var draw = new Draws(rows);
        var code = new MultinomialCode(rows);
        RankProfile ProfileOf(double[] values)
        {
            var column = new Column("", Array.ConvertAll(values, value => Math.Round(value * stepsPerUnit)));
            return new RankProfile(Variable.Unchecked(column, ColumnType.Auto), code);
        }

        double[] cause = draw.Normal();
        (RankProfile x, RankProfile y) = (ProfileOf(cause), ProfileOf(draw.From(cause, Math.Abs)));
        var fine = ContingencyTable.Count(x.Cells, x.CellCount, y.Cells, y.CellCount);
        CumulativeTable totals = CumulativeTable.Of(fine)!;

        (RankGrid X, RankGrid Y)[] grids = [.. x.Grids.SelectMany(_ => y.Grids, (one, other) => (one, other))];
        Assert.NotEmpty(grids);
        Assert.All(grids, grid =>
        {
            ContingencyTable merged = fine.MergeRows(grid.X.Map, grid.X.Size).MergeColumns(grid.Y.Map, grid.Y.Size);
            Assert.Equal(code.DataBits(merged.Cells), totals.DataBits(grid.X.Ends, grid.Y.Ends, code), 1e-8);
        });
    }
}
