namespace McRunner.Formulas.Syntax;

/// <summary>A part of a formula. The offset is that of its own token (for an operation, the operator) in the text.</summary>
internal abstract record Expression(int Offset)
{
    /// <summary>The parts directly below this one, from left to right.</summary>
    public virtual IEnumerable<Expression> Parts => [];
}

/// <summary>A number that is not negative, with its text as typed.</summary>
internal sealed record Number(int Offset, double Value, string Text) : Expression(Offset);

/// <summary>A variable, parameter or constant. The symbols π and ∞ arrive as <c>pi</c> and <c>inf</c>.</summary>
internal sealed record Name(int Offset, string Text) : Expression(Offset);

/// <summary>The operator is <c>-</c> or <c>not</c>.</summary>
internal sealed record Unary(int Offset, string Operator, Expression Operand) : Expression(Offset)
{
    public override IEnumerable<Expression> Parts => [Operand];
}

/// <summary>The operator is one of <c>+ - * / ^ and or</c>.</summary>
internal sealed record Binary(int Offset, string Operator, Expression Left, Expression Right) : Expression(Offset)
{
    public override IEnumerable<Expression> Parts => [Left, Right];

    /// <summary>
    /// This operation and those down its left side, innermost first. A sum may have thousands of terms, so walk these in
    /// a loop; every other kind of nesting is limited by the parser.
    /// </summary>
    public IReadOnlyList<Binary> Spine()
    {
        List<Binary> spine = [];
        for (Binary? step = this; step is not null; step = step.Left as Binary)
        {
            spine.Add(step);
        }

        spine.Reverse();
        return spine;
    }
}

/// <summary>A chain such as 2 &lt; x &lt;= 3: one operator (<c>&lt; &lt;= &gt; &gt;= == !=</c>) between neighbours.</summary>
internal sealed record Comparison(int Offset, IReadOnlyList<Expression> Operands, IReadOnlyList<string> Operators)
    : Expression(Offset)
{
    public override IEnumerable<Expression> Parts => Operands;
}

/// <summary>An argument of a call, named in <c>gamma(2, scale=3)</c>.</summary>
internal sealed record Argument(int Offset, string? Name, Expression Value);

/// <summary>A function or distribution with its arguments. The symbol √ arrives as a call of <c>sqrt</c>.</summary>
internal sealed record Call(int Offset, string Function, IReadOnlyList<Argument> Arguments) : Expression(Offset)
{
    public override IEnumerable<Expression> Parts => Arguments.Select(argument => argument.Value);
}

/// <summary>[a, b, c].</summary>
internal sealed record ListOf(int Offset, IReadOnlyList<Expression> Items) : Expression(Offset)
{
    public override IEnumerable<Expression> Parts => Items;
}

/// <summary>vector[position], counted from 1.</summary>
internal sealed record Indexed(int Offset, Expression Vector, Expression Position) : Expression(Offset)
{
    public override IEnumerable<Expression> Parts => [Vector, Position];
}

/// <summary>vector[from:to], both ends included.</summary>
internal sealed record Ranged(int Offset, Expression Vector, Expression From, Expression To) : Expression(Offset)
{
    public override IEnumerable<Expression> Parts => [Vector, From, To];
}
