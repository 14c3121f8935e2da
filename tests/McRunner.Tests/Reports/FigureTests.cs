using System.Text.RegularExpressions;
using System.Xml.Linq;
using CsCheck;
using McRunner.Core.Results;
using McRunner.Reports.Figures.Drawing;
using McRunner.Reports.Figures.Layout;
using SkiaSharp;

namespace McRunner.Tests.Reports;

public class FigureTests
{
    private static StoredRun Sweep() => Made.Run(
        from method in new[] { "one", "two" }
        from a in new[] { 1.0, 2, 3 }
        from name in new[] { "θ", "φ" }
        select Made.Row(
            a * a, 0.3, name, method, ("a", a)))
        .With(options => options with { Figures = ["svg", "pdf", "png"] });

    private static (double Left, double Top, double Right, double Bottom) Box(Label label) => label.Upwards
        ? (label.X - (0.76 * label.Size), label.Y - label.Length, label.X + (0.2 * label.Size), label.Y)
        : (label.X, label.Y - (0.76 * label.Size), label.X + label.Length, label.Y + (0.2 * label.Size));

    [Fact]
    public void No_text_is_clipped_or_overlaps_at_any_scale() =>
        Gen.Select(Gen.Int[-290, 290], Gen.Double[-17, 6], Gen.Bool, Gen.Bool, Gen.Int[1, 80], Gen.Int[0, 60]).Sample(
            (power, spread, log, negative, letters, categories) =>
            {
                double start = Math.Pow(10, power) * (negative ? -1.7 : 1.7);
                double[] values = [start, start + Math.Pow(10, power + spread), double.NaN];
                Phrase name = Phrase.Same(string.Concat(Enumerable.Repeat("Wide ", letters))[..letters].Trim());
                Axis up = categories % 3 == 0
                    ? new(name, Categories: [.. Enumerable.Range(0, categories).Select(i => name.En + i)])
                    : new(name, log);
                Chart chart = new(
                    "test", name, new(name, log), up, [.. Enumerable.Repeat(new Series(Mark.Points, name, values, values), 3)]);
                Picture picture = new ChartLayout(chart, joined: true, phrase => phrase.En).Draw();
                var boxes = picture.Labels.Select(Box).ToList();
                Assert.All(boxes, box =>
                    Assert.True(box.Left >= 0 && box.Top >= 0 && box.Right <= picture.Width && box.Bottom <= picture.Height));
                Assert.All(boxes, a =>
                    Assert.Single(boxes, b => a.Left < b.Right && b.Left < a.Right && a.Top < b.Bottom && b.Top < a.Bottom));
                Assert.DoesNotContain(picture.Shapes, shape => shape.Path.Contains("NaN") || shape.Path.Contains("Infinity"));
            },
            seed: "0000000000001", iter: 400, threads: 1);

    [Theory]
    [InlineData(1, 1e3, true, "1 10 100 1000", "y")]
    [InlineData(1e3, 1e7, true, "10³ 10⁴ 10⁵ 10⁶ 10⁷", "y")]
    [InlineData(10, 60, true, "10 20 50", "y")]
    [InlineData(3.1e-89, 3.5e-89, false, "3.1 3.2 3.3 3.4 3.5", "y / 10⁻⁸⁹")]
    [InlineData(1e9 + 0.48, 1e9 + 0.52, false, "−0.02 −0.01 0.00 0.01 0.02", "y − 1 000 000 000.5")]
    public void Ticks_are_round_and_the_label_says_what_was_taken_out(
        double low, double high, bool log, string ticks, string title)
    {
        Scale scale = Scale.Of([low, high], log, fromZero: false, whole: false);
        Tick[] named = [.. scale.Ticks(7).Where(tick => tick.Text is not null)];
        Assert.Equal(ticks, string.Join(' ', named.Select(tick => tick.Text)).Replace('\u202F', ' '));
        Assert.Equal(title, scale.Title("y").Replace('\u202F', ' '));
        Assert.Equal(scale.Share(low), named[0].Share, 4);
    }

    [Fact]
    public void Every_file_is_the_same_on_a_rerun_and_holds_no_date_or_font()
    {
        var (first, second) = (Sweep().Files(), Sweep().Files());
        Assert.Equal(first.Keys, second.Keys);
        Assert.All(first, file => Assert.Equal(file.Value, second[file.Key]));
        string[] pdfs = [.. first.Keys.Where(name => name.EndsWith(".pdf", StringComparison.Ordinal))];
        Assert.Contains("figures/sweep.pdf", pdfs);
        Assert.All(pdfs, name => Assert.DoesNotMatch("Date|/Font", first.Text(name)));
        Assert.DoesNotContain(
            XElement.Parse(first.Text("figures/sweep.svg")).Descendants(), element => element.Name.LocalName == "text");
    }

    [Fact]
    public void Ids_are_unique_within_a_page_and_every_glyph_is_defined()
    {
        string html = Sweep().Files().Text("report.html");
        string[] All(string pattern) => [.. Regex.Matches(html, pattern).Select(match => match.Groups[1].Value)];
        Assert.Distinct(All(" id=\"([^\"]+)\""));
        Assert.NotEmpty(All("href=\"#([^\"]+)\""));
        Assert.Empty(All("href=\"#([^\"]+)\"").Except(All(" id=\"([^\"]+)\"")));
    }

    [Fact]
    public void A_snapshot_shows_each_spin_in_its_place()
    {
        // Two rows of three: up, down, up over down, up, up.
        using SKBitmap image = SKBitmap.Decode(Skia.Png(SnapshotLayout.Draw(new(3, 2, [0b110101]))));
        bool Dark(int site) =>
            image.GetPixel(image.Width * ((2 * (site % 3)) + 1) / 6, image.Height * ((2 * (site / 3)) + 1) / 4).Red < 128;
        Assert.Equal([true, false, true, false, true, true], Enumerable.Range(0, 6).Select(Dark));
    }
}
