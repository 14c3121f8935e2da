using SkiaSharp;

namespace McRunner.Reports.Figures.Drawing;

/// <summary>Writes a picture as PDF or PNG. Skia's native library is loaded only when one of these is asked for.</summary>
internal static class Skia
{
    /// <summary>About 415 dots an inch at column width.</summary>
    private const int PixelsPerUnit = 4;

    /// <summary>It holds no date, so it is the same on every run.</summary>
    public static byte[] Pdf(Picture picture)
    {
        using MemoryStream stream = new();
        using (SKDocument document = SKDocument.CreatePdf(stream))
        {
            // Skia rounds a page to whole points.
            float width = MathF.Ceiling((float)(picture.Width * Picture.PointsPerUnit)), scale = width / (float)picture.Width;
            Draw(picture, document.BeginPage(width, MathF.Ceiling((float)picture.Height * scale)), scale);
            document.EndPage();
            document.Close();
        }

        return stream.ToArray();
    }

    public static byte[] Png(Picture picture)
    {
        using SKBitmap bitmap = new((int)(picture.Width * PixelsPerUnit), (int)(picture.Height * PixelsPerUnit), isOpaque: true);
        using SKCanvas canvas = new(bitmap);
        canvas.Clear(SKColors.White);
        Draw(picture, canvas, PixelsPerUnit);
        using SKData data = bitmap.Encode(SKEncodedImageFormat.Png, 100);
        return data.ToArray();
    }

    private static void Draw(Picture picture, SKCanvas canvas, float scale)
    {
        canvas.Scale(scale);
        foreach (Shape shape in picture.Shapes.Where(shape => shape.Path.Length > 0))
        {
            using SKAutoCanvasRestore restore = new(canvas);
            if (shape.Grid is var (x, y, cell))
            {
                canvas.Translate((float)x, (float)y);
                canvas.Scale((float)cell);
            }

            Draw(shape, canvas);
        }

        foreach (Label label in picture.Labels)
        {
            using SKAutoCanvasRestore restore = new(canvas);
            canvas.Translate((float)label.X, (float)label.Y);
            canvas.RotateDegrees(label.Upwards ? -90 : 0);
            canvas.Scale((float)(label.Size / Typeface.Em));
            foreach (Glyph glyph in Typeface.Set(label.Text).Glyphs)
            {
                using SKAutoCanvasRestore next = new(canvas);
                canvas.Translate((float)glyph.X, (float)glyph.Y);
                canvas.Scale((float)glyph.Scale);
                canvas.Skew((float)glyph.Slant, 0);
                Draw(new Shape(glyph.Outline, Label.Colour), canvas);
            }
        }
    }

    private static void Draw(Shape shape, SKCanvas canvas)
    {
        using SKPath path = SKPath.ParseSvgPathData(shape.Path);
        using SKPathEffect? dashes = shape.Dashes.Count == 0
            ? null
            : SKPathEffect.CreateDash([.. shape.Dashes.Select(dash => (float)dash)], 0);
        using SKPaint paint = new() { IsAntialias = true, StrokeWidth = (float)shape.Thickness, StrokeJoin = SKStrokeJoin.Round };
        byte alpha = (byte)Math.Round(255 * shape.Opacity);
        if (shape.Fill is not null)
        {
            paint.Color = SKColor.Parse(shape.Fill).WithAlpha(alpha);
            canvas.DrawPath(path, paint);
        }

        if (shape.Stroke is not null)
        {
            (paint.Color, paint.Style, paint.PathEffect) =
                (SKColor.Parse(shape.Stroke).WithAlpha(alpha), SKPaintStyle.Stroke, dashes);
            paint.StrokeCap = shape.Round ? SKStrokeCap.Round : SKStrokeCap.Butt;
            canvas.DrawPath(path, paint);
        }
    }
}
