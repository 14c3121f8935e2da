namespace McRunner.Reports.Mathematics;

/// <summary>Typeset mathematics, which both MathML and TeX can express.</summary>
internal abstract record MathNode
{
    /// <summary>Roughly, in characters: enough to choose where a long formula breaks.</summary>
    public abstract double Width { get; }

    /// <summary>Whether brackets around it have to grow.</summary>
    public virtual bool IsTall => false;

    public static MathNode Row(params IEnumerable<MathNode> items) =>
        new Sequence([.. items.SelectMany(item => item is Sequence inner ? inner.Items : [item])]);

    public static MathNode Separated(IEnumerable<MathNode> items, string sign = ",") =>
        Row(items.SelectMany(item => new[] { new Sign(sign), item }).Skip(1));

    public static MathNode Round(MathNode inner) => new Fenced("(", inner, ")");
}

/// <summary>A variable in italics, or upright the name of a function.</summary>
internal sealed record Identifier(string Text, bool Upright = false) : MathNode
{
    public override double Width => Text.Length;
}

internal sealed record Digits(string Text) : MathNode
{
    public override double Width => Text.Length;
}

/// <summary>An operator, relation or punctuation mark.</summary>
internal sealed record Sign(string Text) : MathNode
{
    public override double Width => Text is "," or "." ? 1 : 2.4;

    public override bool IsTall => Text is "∫" or "∑" or "∏";
}

/// <summary>Ordinary words within a formula.</summary>
internal sealed record Words(string Text) : MathNode
{
    public override double Width => Text.Length;
}

internal sealed record Space(bool Wide = false) : MathNode
{
    public override double Width => Wide ? 2 : 0.3;
}

internal sealed record Sequence(IReadOnlyList<MathNode> Items) : MathNode
{
    public override double Width => Items.Sum(item => item.Width);

    public override bool IsTall => Items.Any(item => item.IsTall);
}

internal sealed record Fraction(MathNode Top, MathNode Bottom) : MathNode
{
    public override double Width => Math.Max(Top.Width, Bottom.Width) + 0.5;

    public override bool IsTall => true;
}

internal sealed record Radical(MathNode Inner) : MathNode
{
    public override double Width => Inner.Width + 2;

    public override bool IsTall => Inner.IsTall;
}

internal sealed record Scripted(MathNode Base, MathNode? Below, MathNode? Above = null) : MathNode
{
    public override double Width => Base.Width + (0.7 * Math.Max(Below?.Width ?? 0, Above?.Width ?? 0));

    public override bool IsTall => Base.IsTall;
}

/// <summary>In brackets; the closing one may be empty.</summary>
internal sealed record Fenced(string Open, MathNode Inner, string Close) : MathNode
{
    public override double Width => Inner.Width + 2;

    public override bool IsTall => Inner.IsTall;
}

/// <summary>A matrix, or with left-aligned cells a list of cases.</summary>
internal sealed record Grid(IReadOnlyList<IReadOnlyList<MathNode>> Rows, bool Left = false) : MathNode
{
    public override double Width => Rows.Max(row => row.Sum(cell => cell.Width + 2));

    public override bool IsTall => true;
}
