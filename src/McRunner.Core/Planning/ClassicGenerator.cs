using McRunner.Core.Experiments;
using McRunner.Formulas.Syntax;
using McRunner.Plugins;

namespace McRunner.Core.Planning;

/// <summary>The choice of a generator that repeats published numbers: <c>r</c>, or <c>lcg</c> with its constants.</summary>
internal sealed record ClassicGenerator(string Name, Location Where, ulong Multiplier = 0, ulong Increment = 0,
    UInt128 Modulus = default)
{
    /// <summary>Null for the default generator.</summary>
    public static ClassicGenerator? Read(Entry entry)
    {
        Settings? settings = entry.IsMapping ? entry.Settings(Keys.Generator) : null;
        string? name = (settings is null ? entry : settings["type"])?.Choice(Keys.Generator[0].Choices);
        if (name != "lcg")
        {
            if (name is not null && settings is not null && Keys.Generator.Skip(1).Any(option => settings.Has(option.Name)))
            {
                entry.Refuse($"The generator '{name}' takes no constants. Remove them, or use 'type: lcg'.");
            }

            return name == "r" ? new(name, entry.Where) : null;
        }

        if (settings?["multiplier"] is not { } multiplier || settings["modulus"] is not { } modulus)
        {
            entry.Refuse("'lcg' needs its constants, as in {type: lcg, multiplier: 16807, increment: 0, modulus: 2^31 - 1}.");
            return null;
        }

        Int128 m = WholeNumbers.Read(modulus, 2, Int128.One << 64) ?? Int128.One << 64;
        return new(name, entry.Where, (ulong)(WholeNumbers.Read(multiplier, 1, m - 1) ?? 1),
            (ulong)(WholeNumbers.Read(settings["increment"]!, 0, m - 1) ?? 0), (UInt128)m);
    }
}
