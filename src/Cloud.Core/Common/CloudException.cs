namespace Cloud.Core;

/// <summary>Bad input. The message names what is wrong and how to fix it.</summary>
public sealed class CloudException : Exception
{
    internal CloudException(CloudError error, FormattableString message, Exception? inner = null)
        : base(Wording.Line(message), inner) => Error = error;

    /// <summary>For a message of one or more lines, each of which is safe already.</summary>
    internal CloudException(CloudError error, IEnumerable<string> lines)
        : base(string.Join(Environment.NewLine, lines)) => Error = error;

    /// <summary>The kind of problem.</summary>
    public CloudError Error { get; }

    /// <summary>What is wrong and how to fix it. It names an option as its caller knows it.</summary>
    public override string Message => IsForCommandLine ? Text : OptionNames.ForPrograms(Text);

    /// <summary>The message as it was written, with options such as -Since.</summary>
    internal string Text => base.Message;

    internal bool IsForCommandLine { get; set; }
}
