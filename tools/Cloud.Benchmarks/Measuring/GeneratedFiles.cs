using Cloud.Core;

namespace Cloud.Benchmarks.Measuring;

/// <summary>Writes the CSV files that commands are timed on. Each method returns the path of its file.</summary>
internal sealed class GeneratedFiles(string folder)
{
    private const int Seed = 1;

    /// <summary>Numbers with four decimals, where c0 drives c1 and the rest is noise.</summary>
    public string Numbers(int rows, int columns)
    {
        // These files are large, so they are kept from run to run.
        string path = PathOf($"numbers-{rows}x{columns}");
        if (File.Exists(path))
        {
            return path;
        }

        var random = new Random(Seed);
        string header = string.Join(',', Enumerable.Range(0, columns).Select(column => $"c{column}"));
        string Line(int row) => string.Join(',', NumberRow(random, columns).Select(value => $"{value:F4}"));
        return Write(path, header, rows, Line);
    }

    /// <summary>A row for each build. Each metric has noise of 2%, and steps by 10% about once in 300 builds.</summary>
    public string History(int builds, int metrics)
    {
        var random = new Random(Seed);
        bool[] isRaised = new bool[metrics];
        double Next(int metric)
        {
            isRaised[metric] ^= random.Next(300) == 0;
            return MathNet.Numerics.Distributions.Normal.Sample(random, isRaised[metric] ? 110 : 100, 2);
        }

        IEnumerable<int> all = Enumerable.Range(0, metrics);
        string Line(int build) => $"{build},c{build:x6},{string.Join(',', all.Select(metric => $"{Next(metric):F2}"))}";
        string header = $"build,commit,{string.Join(',', all.Select(metric => $"m{metric}"))}";
        return Write(PathOf($"history-{builds}x{metrics}"), header, builds, Line);
    }

    /// <summary>Columns w0, w1 and so on, of which three drive a flag and a dose, and with those drive y.</summary>
    public string Confounded(int rows, int given)
    {
        string path = PathOf($"confounded-{rows}x{given}");
        if (File.Exists(path))
        {
            return path;
        }

        var random = new Random(Seed);
        double Noise() => MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1);
        string Line(int row)
        {
            double[] w = [.. Enumerable.Range(0, given).Select(_ => Noise())];
            double common = Math.Tanh(w[0] * w[1]) + (w[2] > 0 ? 1 : 0);
            double flag = common + Noise() > 0.5 ? 1 : 0;
            double dose = common + Noise();
            double y = flag + Math.Tanh(dose) + (2 * common) + Noise();
            return string.Join(',', w.Concat([flag, dose, y]).Select(value => $"{value:0.####}"));
        }

        return Write(
            path,
            string.Join(',', Enumerable.Range(0, given).Select(column => $"w{column}")) + ",flag,dose,y",
            rows,
            Line
        );
    }

    /// <summary>
    /// So many of JMeter's 17 default columns: 500 requests a second at random, to five endpoints, of which 0.5% fail.
    /// </summary>
    public string LoadTest(int rows, int columns, int percentSlower)
    {
        string path = PathOf($"load-test-{rows}x{columns}-{percentSlower}");
        if (File.Exists(path))
        {
            return path;
        }

        const string Header =
            "timeStamp,elapsed,label,responseCode,success,responseMessage,threadName,dataType,failureMessage,"
            + "bytes,sentBytes,grpThreads,allThreads,URL,Latency,IdleTime,Connect";
        string[] labels = ["home", "search", "item", "cart", "checkout"];
        var random = new Random(Seed + percentSlower);
        double now = 1_772_442_000_000;
        string Line(int row)
        {
            now -= 2 * Math.Log(1 - random.NextDouble());
            int endpoint = random.Next(labels.Length);
            double usual = (40 + (20 * endpoint)) * (1 + (percentSlower / 100.0));
            double elapsed = usual * MathNet.Numerics.Distributions.LogNormal.Sample(random, 0, 0.4);
            bool fails = random.NextDouble() < 0.005;
            string status = fails ? "500,false,Internal Server Error" : "200,true,OK";
            return $"{now:F0},{elapsed:F0},{labels[endpoint]},{status},Users 1-{random.Next(50)},text,"
                + $",{random.Next(2000, 9000)},{120 + endpoint},50,50,"
                + $"http://shop.example/{labels[endpoint]},{0.9 * elapsed:F0},0,{random.Next(3)}";
        }

        string Cut(string line) => string.Join(',', line.Split(',')[..columns]);
        return Write(path, Cut(Header), rows, row => Cut(Line(row)));
    }

    /// <summary>Two unrelated columns of whole numbers, c0 and c1.</summary>
    public string Levels(int rows, int levels)
    {
        var random = new Random(Seed);
        return Write(PathOf("levels"), "c0,c1", rows, _ => $"{random.Next(levels)},{random.Next(levels)}");
    }

    /// <summary>A range result with the series c0, c1 and so on.</summary>
    public string Prometheus(int series, int samples)
    {
        const int FirstSecond = 1_772_442_000;
        var random = new Random(Seed);
        string Sample(int step) => $"[{FirstSecond + step},\"{random.NextDouble():F6}\"]";
        string Line(int i)
        {
            string values = string.Join(',', Enumerable.Range(0, samples).Select(Sample));
            return $$"""{"metric":{"__name__":"c{{i}}"},"values":[{{values}}]}{{(i == series - 1 ? ']' : ',')}}""";
        }

        return Write(Path.Combine(folder, $"prometheus-{series}.json"), "[", series, Line);
    }

    public string Table(string name, params Column[] columns)
    {
        string header = string.Join(',', columns.Select(column => column.Name));
        string Line(int row) => string.Join(',', columns.Select(column => column[row]));
        return Write(PathOf(name), header, columns[0].Count, Line);
    }

    private static IEnumerable<double> NumberRow(Random random, int columns)
    {
        double Noise() => 100 + (20 * (random.NextDouble() + random.NextDouble() + random.NextDouble()));

        double cause = 100 * random.NextDouble();
        yield return cause;
        yield return (cause * cause / 50) + Noise();
        for (int column = 2; column < columns; column++)
        {
            yield return Noise();
        }
    }

    private string PathOf(string name) => Path.Combine(folder, $"{name}.csv");

    /// <summary>The file gets its name last, so that an interrupted one is never used.</summary>
    private string Write(string path, string header, int rows, Func<int, string> line)
    {
        Directory.CreateDirectory(folder);
        string unfinished = $"{path}.part";
        File.WriteAllLines(unfinished, Enumerable.Range(0, rows).Select(line).Prepend(header));
        File.Move(unfinished, path, overwrite: true);
        return path;
    }
}
