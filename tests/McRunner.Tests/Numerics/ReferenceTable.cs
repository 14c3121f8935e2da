using System.Globalization;
using System.Runtime.CompilerServices;

namespace McRunner.Tests.Numerics;

/// <summary>Reads a table that tools/make-references.py wrote beside the calling test: a name, then numbers.</summary>
internal static class ReferenceTable
{
    public static ILookup<string, double[]> Read(string file, [CallerFilePath] string test = "") =>
        File.ReadLines(Path.Combine(Path.GetDirectoryName(test), file)).Skip(1).Select(line => line.Split('\t'))
            .ToLookup(cells => cells[0], cells =>
                cells[1..].Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray());
}
