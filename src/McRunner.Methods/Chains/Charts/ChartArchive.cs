using McRunner.Core.Results;
using McRunner.Numerics.Storage;

namespace McRunner.Methods.Chains.Charts;

/// <summary>
/// Carries the first replicate's pictures through a checkpoint. Each method gives back what was saved or loaded.
/// </summary>
internal static class ChartArchive
{
    private static readonly Phrase NoText = Phrase.Same("");
    private static readonly Series NoSeries = new(Mark.Line, null, [], []);
    private static readonly Chart NoChart = new("", NoText, new(NoText), new(NoText), []);

    public static List<Chart> Charts(this Archive archive, IReadOnlyList<Chart> charts) => archive.Many(charts, NoChart, chart =>
        new(archive.Pass(chart.Kind), archive.Text(chart.Caption), archive.Axis(chart.X), archive.Axis(chart.Y),
            archive.Many(chart.Series, NoSeries, archive.Series))
        {
            Quantity = archive.Maybe(chart.Quantity, "", archive.Pass),
        });

    public static Snapshot? Picture(this Archive archive, Snapshot? picture) => archive.Maybe(picture, new(0, 0, []),
        shown => new(archive.Pass(shown.Width), archive.Pass(shown.Height), archive.Numbers(shown.Bits)));

    public static DrawTable? Table(this Archive archive, DrawTable? table) => archive.Maybe(table, new([], []),
        saved => new(archive.Many(saved.Columns, "", archive.Pass), archive.Numbers(saved.Values)));

    private static Series Series(this Archive archive, Series series) => new(
        archive.Pass(series.Mark), archive.Maybe(series.Label, NoText, archive.Text), archive.Numbers(series.X),
        archive.Numbers(series.Y), archive.Maybe(series.Lower, [], archive.Numbers),
            archive.Maybe(series.Upper, [], archive.Numbers));

    private static Axis Axis(this Archive archive, Axis axis) => new(archive.Text(axis.Label), archive.Pass(axis.Log),
        archive.Maybe(axis.Categories, [], names => archive.Many(names, "", archive.Pass)));

    private static Phrase Text(this Archive archive, Phrase phrase) => new(archive.Pass(phrase.En), archive.Pass(phrase.Es));

    private static T[] Numbers<T>(this Archive archive, T[] values) where T : unmanaged
    {
        archive.Array(ref values);
        return values;
    }

    private static T? Maybe<T>(this Archive archive, T? item, T blank, Func<T, T> pass) where T : class =>
        archive.Pass(item is not null) ? pass(item ?? blank) : null;

    private static List<T> Many<T>(this Archive archive, IReadOnlyList<T> items, T blank, Func<T, T> pass) =>
        [.. Enumerable.Range(0, archive.Pass(items.Count)).Select(i => pass(archive.Loading ? blank : items[i]))];
}
