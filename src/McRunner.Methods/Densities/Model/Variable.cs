using McRunner.Core.Experiments;

namespace McRunner.Methods.Densities.Model;

/// <summary>
/// One entry of <c>over</c>. A point holds all variables in order, and this one's elements start at the offset.
/// </summary>
internal sealed record Variable(Declaration Declaration, int Index, int Offset, bool IsInteger, Entry Lower, Entry Upper)
{
    public string Name => Declaration.Name;

    public int Length => Declaration.Length ?? 1;

    public IEnumerable<int> Coordinates => Enumerable.Range(Offset, Length);

    public static Variable? Read(Entry entry, int index, int offset)
    {
        Entry? integers = entry.IsMapping && entry.Pairs("{integers: [1, 6]}") is [{ Name: "integers" } only] ? only : null;
        Declaration? declaration = Declaration.Read(entry);
        if ((integers ?? entry) is { IsList: true, Items: [var lower, var upper] })
        {
            return declaration is null ? null : new(declaration, index, offset, integers is not null, lower, upper);
        }

        entry.Refuse($"'{entry.Name}' takes its bounds, as in [0, inf], or {{integers: [1, 6]}} for whole numbers.");
        return null;
    }
}
