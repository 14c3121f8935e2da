namespace McRunner.Formulas.Syntax;

/// <summary>Reads a formula by operator precedence (Pratt 1973). Written by hand so that each slip gets its own remedy.</summary>
internal sealed class Parser
{
    public const int DeepestNesting = 200;

    private readonly List<Token> tokens;
    private int position;
    private int depth;

    private Parser(string text) => tokens = new Lexer(text).Read();

    private enum Strength { None, Or, And, Not, Comparison, Sum, Product, Sign, Power }

    private Token Next => tokens[position];

    /// <summary>The formula, or null after adding a problem.</summary>
    public static Formula? Parse(SourceText source, Problems problems)
    {
        try
        {
            Parser parser = new(source.Text);
            Expression root = parser.Read(Strength.None);
            return parser.Next.Kind == TokenKind.End ? new(source, root) : throw parser.Unexpected();
        }
        catch (SlipException slip)
        {
            problems.Add(source.Locate(Math.Clamp(slip.Offset, 0, Math.Max(0, source.Text.Length - 1))), slip.Message);
            return null;
        }
    }

    /// <summary>Whether a formula can use this as a name without backticks.</summary>
    public static bool IsName(string text) =>
        text.Length > 0 && Lexer.EndOfName(text, 0) == text.Length && !Lexer.IsKeyword(text);

    private static Strength StrengthOf(Token token) => token.Kind != TokenKind.Symbol ? Strength.None : token.Text switch
    {
        "or" => Strength.Or,
        "and" => Strength.And,
        "<" or "<=" or ">" or ">=" or "==" or "!=" => Strength.Comparison,
        "+" or "-" => Strength.Sum,
        "*" or "/" => Strength.Product,
        "^" => Strength.Power,
        _ => Strength.None,
    };

    private bool Take(string symbol)
    {
        bool found = Next.Is(symbol);
        position += found ? 1 : 0;
        return found;
    }

    private void Descend()
    {
        if (++depth > DeepestNesting)
        {
            throw new SlipException(
                Next.Offset,
                $"This formula is nested too deeply: the limit is {DeepestNesting} levels. Name its parts under 'let'.");
        }
    }

    /// <summary>Reads an operand and every following operation that binds more strongly than the given one.</summary>
    private Expression Read(Strength above)
    {
        int outerDepth = depth;
        Descend();
        Expression left = ReadIndices(ReadOperand());
        for (Strength strength; (strength = StrengthOf(Next)) > above;)
        {
            if (strength == Strength.Comparison)
            {
                left = ReadChain(left);
                continue;
            }

            Token symbol = tokens[position++];
            left = new Binary(symbol.Offset, symbol.Text, left, Read(strength == Strength.Power ? Strength.Sign : strength));
        }

        depth = outerDepth;
        return left;
    }

    private Comparison ReadChain(Expression first)
    {
        int offset = Next.Offset;
        List<Expression> operands = [first];
        List<string> operators = [];
        while (StrengthOf(Next) == Strength.Comparison)
        {
            operators.Add(tokens[position++].Text);
            operands.Add(Read(Strength.Comparison));
        }

        return new(offset, operands, operators);
    }

    private Expression ReadOperand()
    {
        Token token = Next;
        if (token.Kind == TokenKind.End)
        {
            throw new SlipException(token.Offset, position == 0 ? "This formula is empty. Write a number or a formula."
                : $"The formula ends after '{tokens[position - 1].Text}'. Add the value that should follow.");
        }

        position++;
        return (token.Kind, token.Text) switch
        {
            (TokenKind.Number, _) => new Number(token.Offset, token.Value, token.Text),
            (TokenKind.Name, _) when Take("(") => new Call(token.Offset, token.Text, ReadItems(")", ReadArgument)),
            (TokenKind.Name, _) => new Name(token.Offset, token.Text),
            (_, "+") => Read(Strength.Sign),
            (_, "-") => new Unary(token.Offset, "-", Read(Strength.Sign)),
            (_, "not") => new Unary(token.Offset, "not", Read(Strength.Not)),
            (_, "√") => new Call(token.Offset, "sqrt", [new(Next.Offset, null, Read(Strength.Sign))]),
            (_, "(") => Close(token, ")", Read(Strength.None)),
            (_, "[") => new ListOf(token.Offset, ReadItems("]", () => Read(Strength.None))),
            _ => throw new SlipException(token.Offset, $"A value is missing before '{token.Text}'. Add one, or remove this."),
        };
    }

    private Expression ReadIndices(Expression vector)
    {
        for (Token open = Next; Take("["); open = Next)
        {
            Descend();
            Expression from = Read(Strength.None);
            vector = Take(":")
                ? new Ranged(open.Offset, vector, from, Read(Strength.None))
                : new Indexed(open.Offset, vector, from);
            Close(open, "]", vector);
        }

        return vector;
    }

    private Argument ReadArgument()
    {
        Token first = Next;
        bool named = first.Kind == TokenKind.Name && tokens[position + 1].Is("=");
        position += named ? 2 : 0;
        return new(first.Offset, named ? first.Text : null, Read(Strength.None));
    }

    private List<T> ReadItems<T>(string closing, Func<T> readItem)
    {
        Token open = tokens[position - 1];
        List<T> items = [];
        while (!Next.Is(closing) && Next.Kind != TokenKind.End)
        {
            items.Add(readItem());
            if (!Take(","))
            {
                break;
            }
        }

        return Close(open, closing, items);
    }

    private T Close<T>(Token open, string closing, T content) =>
        Take(closing) ? content
        : Next.Kind == TokenKind.End || Next.Is(")") || Next.Is("]")
            ? throw new SlipException(open.Offset, $"This '{open.Text}' is never closed. Add the missing '{closing}'.")
            : throw Unexpected();

    /// <summary>Names the likely cause of a token that cannot follow a complete value.</summary>
    private SlipException Unexpected()
    {
        Token before = tokens[position - 1], token = Next, after = tokens[position + 1];
        bool betweenDigits = before.Kind == TokenKind.Number && after.Kind == TokenKind.Number && after.Offset == before.End + 1;
        bool startsValue = token.Kind != TokenKind.Symbol || token.Text is "(" or "√";
        return new(token.Offset, startsValue ? MissingOperator(before, token) : token.Text switch
        {
            "," when betweenDigits => $"A number cannot hold a comma. Write {before.Text}.{after.Text} for a decimal"
                + (after.Text.Length == 3 && before.Value != 0 ? $", or {before.Text}_{after.Text} for thousands." : "."),
            "," => "A comma only separates arguments or the items of a list. Write a list as [a, b], and an index as z[1].",
            "=" => "A single '=' only names an argument. Write '==' to compare, or name a value under 'let'.",
            ":" => "A ':' only makes a range of indices, as in z[2:5]. Write seq(2, 5) for the numbers themselves.",
            "not" => "'not' cannot follow a value. Write 'and not', or '!=' to compare.",
            _ => $"This '{token.Text}' closes nothing. Remove it, or add the opening bracket.",
        });
    }

    private static string MissingOperator(Token before, Token token) =>
        before.Kind == TokenKind.Number && token.Kind == TokenKind.Number
            ? $"An operator is missing between {before.Text} and {token.Text}. For one number, remove the space."
            : $"An operator is missing before '{token.Text}'. To multiply, write {before.Text} * {token.Text}"
                + (before.Kind == TokenKind.Name && token.Kind == TokenKind.Name
                    ? $"; for a name with a space, write `{before.Text} {token.Text}`; a function needs brackets."
                    : ".");
}
