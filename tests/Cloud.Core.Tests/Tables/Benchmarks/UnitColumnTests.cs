using Cloud.Core.Reading;
using Cloud.Core.Tables;

namespace Cloud.Core.Tests.Tables;

public class UnitColumnTests : BenchmarkScratch
{
    [Fact]
    public void Values_come_to_the_smallest_unit_and_the_units_are_dropped()
    {
        Table table = Compared("run,score,unit\n1,940,us\n2,0.94,ms\n3,,");
        Assert.Equal("run=1 2 3; score=940 940 _", Show(table));
        Assert.Equal("us", table["score"].Unit);
    }

    [Fact]
    public void The_error_of_JMH_has_the_unit_of_its_score()
    {
        Table table = Compared(
            """
            "Benchmark","Mode","Threads","Samples","Score","Score Error (99.9%)","Unit"
            "a.B.get","avgt",1,5,2.500000,0.250000,"us/op"
            "a.B.put","avgt",1,5,40.000000,NaN,"ns/op"
            """
        );
        Assert.Equal(
            "Benchmark=a.B.get a.B.put; Mode=avgt avgt; Threads=1 1; Samples=5 5; Score=2500 40; Error=250 _",
            Show(table)
        );
        Assert.Equal("ns/op", table["Error"].Unit);
    }

    [Fact]
    public void Units_that_do_not_convert_get_a_column_each() =>
        Assert.Equal(
            "name=a b; ops/time value=_ 7; time/op value=5 _",
            Show(Compared("name,value,unit\na,5,ms/op\nb,7,ops/s"))
        );

    [Theory]
    [InlineData("stay,unit\n3,ICU\n4,ER\n")]
    [InlineData("output,unit\n3,A\n4,B\n")]
    [InlineData("output,unit\n3,a\n4,b\n5,c\n")]
    [InlineData("Method,Mean,Error,Allocated\nParse,3.5 ns,0.1 ns,96 B\nJoin,4.5 ns,0.1 ns,96 B\n")]
    [InlineData("Method,Stage,Iteration,Nanoseconds,Operations\nAdd,Warmup,1,500,25\nAdd,Result,1,400,25\n")]
    public void Any_other_table_comes_back_as_it_is(string text)
    {
        Table table = Read(text, new ReadOptions { ForComparison = true });
        Assert.Same(table, BenchmarkTables.Reshape(table));
        Assert.Equal(Show(Read(text)), Show(table));
    }

    [Theory]
    [InlineData("ms", "us", 1000.0)]
    [InlineData("μs", "us", 1.0)]
    [InlineData("us/op", "ns/op", 1000.0)]
    [InlineData("ops/ms", "ops/s", 1000.0)]
    [InlineData("KB", "B", 1024.0)]
    [InlineData("MB/sec", "kB/s", 1000.0)]
    [InlineData("kb/s", "B/s", 125.0)]
    [InlineData("ms/op", "ops/s", null)]
    [InlineData("ms", "", null)]
    public void Units_convert_by_their_parts(string from, string to, double? factor) =>
        Assert.Equal(factor, UnitConversion.Factor(from, to));
}
