using McRunner.Core.Results;

namespace McRunner.Methods.Chains.Findings;

/// <summary>A transition matrix with several closed classes, and so with no single stationary distribution.</summary>
internal static class Reducible
{
    public static Finding? Check(IReadOnlyList<int[]> closedClasses)
    {
        if (closedClasses.Count < 2)
        {
            return null;
        }

        int count = closedClasses.Count, first = closedClasses[0][0] + 1, second = closedClasses[1][0] + 1;
        return new("reducible", count, 1, new Phrase(
            $"The states fall into {count} closed classes: state {first} never leads to state {second}, nor back. "
                + "The long-run mean depends on where a chain ends up. Connect the classes, or study one at a time.",
            $"Los estados forman {count} clases cerradas: el estado {first} nunca lleva al {second}, ni al revés. "
                + "La media a largo plazo depende de dónde acabe la cadena. Conecte las clases o estúdielas por separado."));
    }
}
