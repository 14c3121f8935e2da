using System.Globalization;
using System.Net;
using System.Text;
using McRunner.Reports.Text;
using static McRunner.Reports.Figures.Drawing.Picture;

namespace McRunner.Reports.Figures.Drawing;

/// <summary>Writes a picture as SVG. Text is outlines, each defined once, under ids that start with the figure's own.</summary>
internal static class Svg
{
    private const double PixelsPerUnit = 1.3;

    /// <summary>As a file of its own, or as an element of an HTML page.</summary>
    public static string Of(Picture picture, string id, string description, bool standalone)
    {
        (string width, string height) = (Number(picture.Width), Number(picture.Height));
        StringBuilder svg = new("<svg ");
        svg.Append(standalone ? "xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" " : "")
            .Append(
                CultureInfo.InvariantCulture,
                $"width=\"{picture.Width * PixelsPerUnit:0}\" height=\"{picture.Height * PixelsPerUnit:0}\" ")
            .Append(
                CultureInfo.InvariantCulture,
                $"viewBox=\"0 0 {width} {height}\" role=\"img\" aria-label=\"{Escape(description)}\">\n<defs>\n");
        foreach (Glyph glyph in picture.Labels.SelectMany(label => Typeface.Set(label.Text).Glyphs)
            .DistinctBy(glyph => glyph.Code))
        {
            svg.Append(CultureInfo.InvariantCulture, $"<path id=\"{id}.{glyph.Code}\" d=\"{glyph.Outline}\"/>\n");
        }

        svg.Append(CultureInfo.InvariantCulture, $"</defs>\n<rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n");
        svg.AppendJoin("", picture.Shapes.Where(shape => shape.Path.Length > 0).Select(Element));
        svg.AppendJoin("", picture.Labels.Select(label => Element(label, $"{(standalone ? "xlink:" : "")}href=\"#{id}.")));
        return svg.Append("</svg>\n").ToString();
    }

    private static string Escape(string text) => WebUtility.HtmlEncode(Characters.Visible(text));

    private static string Numbers(params IEnumerable<double> values) => string.Join(' ', values.Select(Number));

    private static string Precise(double value) => Math.Round(value, 6).ToString(CultureInfo.InvariantCulture);

    private static string Element(Shape shape) => string.Concat(
        $"<path fill=\"{shape.Fill ?? "none"}\"",
        shape.Stroke is null
            ? ""
            : $" stroke=\"{shape.Stroke}\" stroke-width=\"{Number(shape.Thickness)}\" stroke-linejoin=\"round\"",
        shape.Round ? " stroke-linecap=\"round\"" : "",
        shape.Dashes.Count == 0 ? "" : $" stroke-dasharray=\"{Numbers(shape.Dashes)}\"",
        shape.Opacity == 1 ? "" : $" opacity=\"{Number(shape.Opacity)}\"",
        shape.Grid is var (x, y, scale) ? $" transform=\"translate({Number(x)} {Number(y)}) scale({Precise(scale)})\"" : "",
        $" d=\"{shape.Path}\"/>\n");

    private static string Element(Label label, string link)
    {
        string Use(Glyph glyph) => $"<use {link}{glyph.Code}\" " + (glyph is { Scale: 1, Slant: 0 }
            ? $"x=\"{Number(glyph.X)}\"/>"
            : $"transform=\"matrix({Numbers(glyph.Scale, 0, glyph.Slant, glyph.Scale, glyph.X, glyph.Y)})\"/>");
        string place = $"translate({Number(label.X)} {Number(label.Y)}){(label.Upwards ? " rotate(-90)" : "")}";
        return $"<g aria-label=\"{Escape(label.Text)}\" fill=\"{Label.Colour}\" "
            + $"transform=\"{place} scale({Precise(label.Size / Typeface.Em)})\">"
            + string.Concat(Typeface.Set(label.Text).Glyphs.Select(Use)) + "</g>\n";
    }
}
