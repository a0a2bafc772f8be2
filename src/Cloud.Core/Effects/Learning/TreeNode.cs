namespace Cloud.Core.Effects;

/// <summary>A node of a regression tree. A tree is an array of them, with its root first.</summary>
/// <param name="Column">The column that it splits on.</param>
/// <param name="Least">The least value that goes left.</param>
/// <param name="Most">The greatest.</param>
/// <param name="LeftChild">Its place in the tree, with the right child next to it. 0 for a leaf.</param>
/// <param name="Value">What a leaf predicts.</param>
internal readonly record struct TreeNode(int Column, double Least, double Most, int LeftChild, double Value)
{
    public static TreeNode Leaf(double value) => new(0, 0, 0, LeftChild: 0, value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Predict(TreeNode[] tree, double[][] columns, int row)
    {
        ref TreeNode node = ref tree[0];
        while (node.LeftChild != 0)
        {
            node = ref tree[node.LeftChild + node.SideOf(columns[node.Column][row])];
        }

        return node.Value;
    }

    /// <summary>0 for left, and 1 for right.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SideOf(double value) => (value < Least ? 1 : 0) | (value > Most ? 1 : 0);
}
