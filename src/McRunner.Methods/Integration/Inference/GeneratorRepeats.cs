using McRunner.Core.Planning;
using McRunner.Core.Results;
using McRunner.Numerics.Random;

namespace McRunner.Methods.Integration.Inference;

/// <summary>A congruential generator came round to numbers it had already given, so points are not independent.</summary>
internal static class GeneratorRepeats
{
    private const double MostSearched = 1 << 20;

    /// <summary>A period is at most the modulus, and a short one is found by running the sequence.</summary>
    public static Finding? Check(Cell cell, int dimensions)
    {
        if (cell.Generator is not { Name: "lcg" } lcg)
        {
            return null;
        }

        IReadOnlyList<ulong> seeds = cell.Experiment.Seeds;
        double draws = (double)cell.N * dimensions * cell.Experiment.ReplicateCount / seeds.Count;
        double period = seeds.Min(seed =>
            new CongruentialSequence(lcg.Multiplier, lcg.Increment, lcg.Modulus, seed).Period((long)Math.Min(draws, MostSearched))
                ?? (double)lcg.Modulus);
        string most = Phrase.Number(period), used = Phrase.Number(draws);
        return draws <= period ? null : new("generator_repeats", draws, period, new Phrase(
            $"The generator repeats itself within {most} numbers, but {used} were drawn, so the error bar does not hold. "
                + "Use other constants, or the default generator.",
            $"El generador se repite en {most} números o menos, pero se extrajeron {used}, y el error no es válido. "
                + "Use otras constantes o el generador predeterminado."));
    }
}
