using System.Globalization;
using Cloud.Experiments;

CultureInfo.CurrentCulture = CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
switch (args)
{
    case ["reproduce", string root, string data]:
        Reproduction.Run(new DocPage(root, "paper.md"), new PublicData(data));
        return 0;
    case ["accuracy", string root, string data]:
        var page = new DocPage(root, "accuracy.md");
        var known = new PublicData(data);
        if (known.IsPresent("the public pairs"))
        {
            RealPairAccuracy.Run(page, known);
        }

        GeneratedAccuracy.Run(page);
        return 0;
    case ["calibrate", string root, string data]:
        CalibrationFit.Run(root, new PublicData(data));
        return 0;
    case ["fingerprint"]:
        Console.WriteLine($"Accelerated: {System.Numerics.Vector.IsHardwareAccelerated}");
        Fingerprint.Lines().ForEach(Console.WriteLine);
        return 0;
    default:
        Console.Error.WriteLine("Run this program through build.ps1.");
        return 2;
}
