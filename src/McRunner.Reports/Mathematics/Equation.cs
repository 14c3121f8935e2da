namespace McRunner.Reports.Mathematics;

/// <summary>A displayed formula, which may break before a sum's terms, after a wide space, or between long factors.</summary>
internal sealed record Equation(MathNode Whole)
{
    private const double LineWidth = 78, LongPiece = 24;

    public Equation(params IEnumerable<MathNode> items)
        : this(MathNode.Row(items))
    {
    }

    /// <summary>The stretches that stay together.</summary>
    public IReadOnlyList<MathNode> Pieces()
    {
        List<List<MathNode>> pieces = [[]];
        foreach (MathNode item in Whole is Sequence row ? row.Items : [Whole])
        {
            List<MathNode> last = pieces[^1];
            bool term = item is Sign { Text: "+" or "−" or "∧" or "∨" } && last is [.., not Sign];
            bool factor = item is Space or Sign { Text: "·" or "=" } && last.Sum(part => part.Width) > LongPiece;
            if (term || factor || last is [.., Space { Wide: true }])
            {
                pieces.Add([]);
            }

            pieces[^1].Add(item);
        }

        return [.. pieces.Select(piece => MathNode.Row(piece))];
    }

    /// <summary>The pieces, filled into lines of a printed page.</summary>
    public IReadOnlyList<MathNode> Lines()
    {
        List<MathNode> lines = [];
        foreach (MathNode piece in Pieces())
        {
            if (lines is [.., var last] && last.Width + piece.Width <= LineWidth)
            {
                lines[^1] = MathNode.Row(last, piece);
            }
            else
            {
                lines.Add(piece);
            }
        }

        return lines;
    }
}
