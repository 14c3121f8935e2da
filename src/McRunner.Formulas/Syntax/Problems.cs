namespace McRunner.Formulas.Syntax;

/// <summary>Something wrong with the input. The message names the cause and a remedy, in whole sentences.</summary>
internal sealed record Problem(Location Where, string Message);

/// <summary>Collects problems so that all are reported at once. A place is reported once, however many cells meet it.</summary>
internal sealed class Problems
{
    private readonly List<Problem> all = [];
    private readonly HashSet<(Location, string)> seen = [];

    public bool Any => all.Count > 0;

    /// <summary>How many were added, repeats included: compare before and after a step to learn whether it failed.</summary>
    public int Count { get; private set; }

    public IReadOnlyList<Problem> All => all;

    public void Add(Location where, string message)
    {
        Count++;

        // A sweep repeats a message with other numbers in it.
        if (seen.Add((where, string.Concat(message.Where(char.IsLetter)))))
        {
            all.Add(new(where, message));
        }
    }
}
