using System.Globalization;
using McRunner.Numerics.Functions;
using McRunner.Plugins;

namespace McRunner.Core.Experiments;

/// <summary>The grid of swept values.</summary>
internal sealed class Sweep
{
    public const string Size = "n";

    private readonly List<(Entry Entry, double[] Values)> axes = [];

    public Sweep(IReadOnlyList<Entry> entries, int methods)
    {
        double cells = methods;
        foreach (Entry entry in entries.Where(entry => Declaration.IsName(entry, entry.Name)))
        {
            double[] values = [.. (Values(entry) ?? [1]).Select(value => value + 0.0)];
            if (values.GroupBy(value => value).FirstOrDefault(group => group.Count() > 1) is { } repeated)
            {
                entry.Refuse(
                    $"The sweep over '{entry.Name}' has {Entry.Show(repeated.Key)} twice, which would give the same numbers. "
                    + "Remove one; 'replications' repeats a run.");
            }

            if (cells * values.Length > Limits.Cells)
            {
                entry.Refuse($"This makes {Entry.Show(cells * values.Length)} cells, over the limit of {Limits.Cells}. "
                    + "Use a coarser grid.");
                values = values[..1];
            }

            cells *= values.Length;
            axes.Add((entry, values));
        }
    }

    public IEnumerable<Entry> Entries => axes.Select(axis => axis.Entry);

    /// <summary>Every point, the last key changing fastest.</summary>
    public IEnumerable<IReadOnlyDictionary<string, double>> Points => axes.Aggregate(
        (IEnumerable<Dictionary<string, double>>)[[]],
        (points, axis) => points.SelectMany(_ => axis.Values,
            (point, value) => new Dictionary<string, double>(point) { [axis.Entry.Name] = value }));

    /// <summary>For each axis, how far apart neighbours along it lie in <see cref="Points"/>, and its length.</summary>
    public IEnumerable<(int Stride, int Length)> Strides => axes.Select((axis, index) =>
        (axes.Skip(index + 1).Aggregate(1, (stride, later) => stride * later.Values.Length), axis.Values.Length));

    private static double[]? Values(Entry entry)
    {
        if (entry.RefusesDashes("Write a list, or a range such as {from: 1, to: 5, count: 5}."))
        {
            return null;
        }

        if (entry.Name != Size)
        {
            return entry.IsMapping ? Range(entry) : entry.Numbers();
        }

        double[]? sizes = entry.IsMapping ? Range(entry)?.Select(value => Math.Round(value)).Distinct().ToArray() : Sizes(entry);
        if (sizes?.All(size => size is >= 1 and <= Limits.Size && size == Math.Floor(size)) == false)
        {
            entry.Refuse($"Every n must be a whole number from 1 to {Limits.Size}.");
            return null;
        }

        return sizes;
    }

    /// <summary>Listed sizes are read as n itself is, so that 10.000 is refused here too.</summary>
    private static double[]? Sizes(Entry entry)
    {
        if (!entry.IsList || entry.Items.Count == 0)
        {
            return entry.Numbers();
        }

        long?[] sizes = [.. entry.Items.Select(item => item.WholeNumber(1, Limits.Size))];
        return sizes.Contains(null) ? null : [.. sizes.Select(size => (double)size!.Value)];
    }

    private static double[]? Range(Entry entry)
    {
        Settings range = new Entry(entry.Node, $"the range of '{entry.Name}'", entry.Scope, entry.KeyWhere).Settings(Keys.Range);
        bool log = range.Text("scale") == "log";
        double? End(string name) =>
            entry.Name == Size && range[name]?.Node is Yaml.ScalarNode { Text: [.., '.' or ',', '0', '0', '0'] }
                ? range[name]!.WholeNumber(1, Limits.Size)
                : range[name]?.Number(log ? double.Epsilon : double.MinValue);
        if ((End("from"), End("to"), range["count"]?.WholeNumber(1, Limits.Cells)) is not (double from, double to, long count))
        {
            return null;
        }

        if (count == 1 && from != to)
        {
            range.Refuse("count", "Both ends are included, so 'count' must be at least 2.");
        }

        double Between(int i) => log ? Geometric(from, to, i / (count - 1.0)) : Linear(from, to, i, count - 1);
        return [.. Enumerable.Range(0, (int)count).Select(i => Rounded(i == 0 ? from : i == count - 1 ? to : Between(i)))];
    }

    private static double Geometric(double from, double to, double share)
    {
        double value = double.IsNormal(to / from)
            ? from * Real.Pow(to / from, share)
            : Real.Pow(from, 1 - share) * Real.Pow(to, share);

        // A round value such as 1e5 may be missed by more than fifteen digits would mend.
        double round = Rounded(value, "E10");
        return Math.Abs(value - round) < 2e-14 * value ? round : value;
    }

    /// <summary>In decimal where it can be, so that the steps from -0.3 to 0.6 meet 0 exactly.</summary>
    private static double Linear(double from, double to, int step, long steps)
    {
        if (Math.Max(Math.Abs(from), Math.Abs(to)) is not (> 1e-6 and < 1e20))
        {
            return (from / steps * (steps - step)) + (to / steps * step);
        }

        // Going through text rounds correctly, which the casts do not.
        static decimal Exact(double value) => decimal.Parse(Entry.Show(value), NumberStyles.Float, CultureInfo.InvariantCulture);
        decimal between = ((Exact(from) * (steps - step)) + (Exact(to) * step)) / steps;
        return double.Parse(between.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
    }

    private static double Rounded(double value, string format = "E14") =>
        double.Parse(value.ToString(format, CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
