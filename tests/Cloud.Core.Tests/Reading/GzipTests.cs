using System.Text;
using Cloud.Core.Reading;

namespace Cloud.Core.Tests.Reading;

public class GzipTests : Scratch
{
    private static readonly byte[] First = FileTests.Packed("a,b\n1,2\n3,4\n"u8.ToArray());
    private static readonly byte[] Second = FileTests.Packed("5,6\n"u8.ToArray());

    [Fact]
    public void Packed_text_is_read_in_any_encoding() =>
        Assert.Equal(
            120,
            Read(FileTests.Packed(File.ReadAllBytes(Repository.File("tests/data/inputs/utf16-tabs.csv")))).RowCount
        );

    [Fact]
    public void A_newline_after_the_end_is_passed_over() =>
        Assert.Equal(3000, Table.Read(Repository.File("tests/data/tools/newline-after-end.csv.gz")).RowCount);

    [Fact]
    public void A_cut_file_filled_with_zeros_is_refused() =>
        Cases.AssertFails(CloudError.MalformedFile, () =>
            Table.Read(Repository.File("tests/data/tools/cut-and-zero-filled.csv.gz"))
        );

    [Theory]
    [InlineData("", 0)]
    [InlineData("\r\n", 1)]
    [InlineData("\0", 1)]
    [InlineData("\0", 100_000)]
    public void Several_members_and_padding_are_read(string padding, int copies)
    {
        byte[] tail = Encoding.ASCII.GetBytes(string.Concat(Enumerable.Repeat(padding, copies)));
        Assert.Equal("a=1 3 5; b=2 4 6", Show(Read([.. First, .. Second, .. tail])));
    }

    [Fact]
    public void Members_may_end_anywhere_in_a_block_of_input()
    {
        // An odd length puts the end of some member at every offset of a block of up to 8 KB.
        const int Members = 8192;
        byte[] member = Second.Length % 2 == 1 ? Second : FileTests.Packed("5,67\n"u8.ToArray());
        Assert.Equal(1, member.Length % 2);
        byte[] packed = [.. First, .. Enumerable.Repeat(member, Members).SelectMany(bytes => bytes)];
        Assert.Equal(Members + 2, Read(packed).RowCount);
    }

    [Fact]
    public void Every_cut_inside_a_member_is_refused()
    {
        byte[] whole = [.. First, .. Second];
        foreach (int length in Enumerable.Range(1, whole.Length - 1).Where(length => length != First.Length))
        {
            AssertRefused(whole[..length]);
        }
    }

    [Fact]
    public void A_wrong_sum_or_size_in_any_member_is_refused()
    {
        const int TrailerBytes = 8;
        for (int back = 1; back <= TrailerBytes; back++)
        {
            byte[] damaged = [.. First];
            damaged[^back] ^= 1;
            AssertRefused([.. damaged, .. Second]);
            AssertRefused([.. Second, .. damaged]);
        }
    }

    [Fact]
    public void A_member_that_would_be_lost_is_refused()
    {
        AssertRefused([.. First, .. Second[1..]]);
        AssertRefused([.. First, 0, .. Second]);
        AssertRefused([.. First, .. "7,8\n"u8]);
    }

    private static void AssertRefused(byte[] packed)
    {
        using var content = new GzipContent(new MemoryStream(packed));
        Assert.Throws<InvalidDataException>(() => content.CopyTo(Stream.Null));
    }
}
