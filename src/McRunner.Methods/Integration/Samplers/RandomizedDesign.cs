using System.Numerics;
using McRunner.Core.Planning;
using McRunner.Core.Results;
using McRunner.Methods.Integration.Evaluation;
using McRunner.Methods.Integration.Passes;
using McRunner.Plugins;

namespace McRunner.Methods.Integration.Samplers;

/// <summary>Independent randomizations of a point set, which share the points and whose scatter gives the error.</summary>
internal sealed class RandomizedDesign(
    Account account, int randomizations, long mostEach, bool powersOfTwo, Func<Inputs, PointSource> source)
    : Design(Grouping.Randomizations, account, randomizations)
{
    private const int Usual = 16;
    private const int Most = 10_000;

    public static Option Option { get; } = new("randomizations", OptionKind.Formula,
        "How many independent copies share the n points. More give a steadier error bar, and fewer a smaller error.")
    {
        Default = $"{Usual}",
    };

    public override long MostPoints => Groups * mostEach;

    /// <summary>Null if n is too large, which is then reported. The account is made from the number of randomizations.</summary>
    public static RandomizedDesign? Read(
        Cell cell, Func<int, Account> account, long mostEach, Func<Inputs, PointSource> source,
        int slicedAxes, bool powersOfTwo = false)
    {
        int count = cell.Sampler.Settings.Has(Option.Name) ? (int)cell.Sampler.Settings.WholeNumber(Option.Name, 2, Most) : Usual;
        if (cell.N > count * mostEach)
        {
            cell.Problems.Add(cell.SizeWhere,
                $"One randomization of '{cell.Sampler.Strategy.Name}' holds at most {mostEach} points. "
                + "Raise 'randomizations' or 'replications' in place of n.");
            return null;
        }

        Phrase error = new("The error came from the scatter of their means.",
            "El error se obtuvo de la dispersión de sus medias.");
        return new(account(count) + new Account(error, []), count, mostEach, powersOfTwo, source)
        {
            SlicedAxes = Enumerable.Range(0, slicedAxes),
        };
    }

    public override Pass Pass(int round, long done, long wanted, double[] tuning)
    {
        long each = Math.Max((wanted + Groups - 1) / Groups, done / Groups);
        each = powersOfTwo ? (long)BitOperations.RoundUpToPowerOf2((ulong)each) : each;
        return new EvenPass(round, Groups, done / Groups, each);
    }

    public override long Growth(long done) => done;

    public override PointSource NewSource(Inputs inputs) => source(inputs);
}
