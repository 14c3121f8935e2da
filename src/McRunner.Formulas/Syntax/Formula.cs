namespace McRunner.Formulas.Syntax;

/// <summary>A formula that is well formed, though its names may yet be unknown.</summary>
internal sealed record Formula(SourceText Source, Expression Root)
{
    /// <summary>The names used as values (not as functions), each once, in order of appearance.</summary>
    public IEnumerable<string> Names => Everything().OfType<Name>().Select(name => name.Text).Distinct();

    /// <summary>Every part of the formula, each before its own parts.</summary>
    public IEnumerable<Expression> Everything()
    {
        Stack<Expression> waiting = new([Root]);
        while (waiting.TryPop(out Expression? next))
        {
            yield return next;
            foreach (Expression part in next.Parts.Reverse())
            {
                waiting.Push(part);
            }
        }
    }

    // The generated members would recurse down the whole tree.
    public bool Equals(Formula? other) => ReferenceEquals(Root, other?.Root);

    public override int GetHashCode() => Source.Text.GetHashCode(StringComparison.Ordinal);

    public override string ToString() => Source.Text;
}
