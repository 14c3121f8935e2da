namespace McRunner.Methods.Integration.Evaluation;

/// <summary>A stretch of one of several lines, with a function's values at its ends.</summary>
internal readonly record struct Bracket(double From, double To, double Before, double After, int Line = 0)
{
    private const int Halvings = 42;

    public double Middle => (From + To) / 2;

    public double Change => Math.Abs(After - Before);

    /// <summary>
    /// Halves each bracket towards its greater change, and keeps those that close on a jump. Across a jump the change lasts;
    /// elsewhere it halves too.
    /// </summary>
    public static List<Bracket> CloseOnJumps(List<Bracket> brackets, Func<List<Bracket>, double[]> atMiddles)
    {
        for (int halving = 0; halving < Halvings && brackets.Count > 0; halving++)
        {
            double[] middles = atMiddles(brackets);
            double lasting = halving < 6 ? 0 : 0.75;
            brackets = [.. brackets.Select((whole, i) => (Whole: whole, Half: whole.SteeperHalf(middles[i])))
                .Where(pair => pair.Half.Change > lasting * pair.Whole.Change).Select(pair => pair.Half)];
        }

        return brackets;
    }

    private Bracket SteeperHalf(double between) => Math.Abs(between - Before) > Math.Abs(After - between)
        ? this with { To = Middle, After = between }
        : this with { From = Middle, Before = between };
}
