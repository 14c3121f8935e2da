using McRunner.Core.Planning;
using McRunner.Methods.Integration.Passes;
using McRunner.Numerics.Random;
using McRunner.Numerics.Storage;

namespace McRunner.Methods.Integration.Evaluation;

/// <summary>
/// One replicate's place in the sequence of <c>r</c> or <c>lcg</c>. Each dimension takes n consecutive draws, so the sequence
/// is first run through to find where each begins; then all advance together and no draw needs storing.
/// </summary>
internal sealed class ClassicStreams(ClassicSequence start, Variate[] variates, long n) : IPersistent
{
    private const int SkippedAtOnce = 1 << 18;

    private readonly List<ClassicSequence> sequences = [start];

    /// <summary>How many of its forerunner's draws the last sequence has yet to pass.</summary>
    private long ahead;

    public bool IsReady => sequences.Count >= variates.Length && ahead == 0;

    public static ClassicSequence Sequence(ClassicGenerator generator, ulong seed) => generator.Name == "r"
        ? new RSequence((uint)seed)
        : new CongruentialSequence(generator.Multiplier, generator.Increment, generator.Modulus, seed);

    /// <summary>Does a bounded part of the way to being ready.</summary>
    public void SkipAhead()
    {
        if (ahead == 0)
        {
            sequences.Add(sequences[^1].Copy());
            ahead = n;
        }

        (ClassicSequence last, Variate variate) = (sequences[^1], variates[sequences.Count - 2]);
        for (long end = Math.Max(0, ahead - SkippedAtOnce); ahead > end; ahead--)
        {
            last.Next(variate);
        }
    }

    public void Draw(int dimension, Span<double> draws)
    {
        (ClassicSequence sequence, Variate variate) = (sequences[dimension], variates[dimension]);
        foreach (ref double draw in draws)
        {
            draw = sequence.Next(variate);
        }
    }

    public void Follow(ClassicStreams finished) => sequences[0] = finished.sequences[^1].Copy();

    public ClassicStreams Copy() => Archive.Copy(this, new ClassicStreams(sequences[0].Copy(), variates, n));

    public void Persist(Archive archive)
    {
        archive.Value(ref ahead);
        archive.Items(sequences, sequences[0].Copy);
    }
}

/// <summary>Draws from the trial's classic streams. Pilots, which must not use up that sequence, get ordinary uniforms.</summary>
internal sealed unsafe class ClassicSource(Inputs inputs) : UniformSource(inputs)
{
    private readonly double[] draws = new double[inputs.Dimensions * Block.Most];
    private readonly Variate[] variates = Variates(inputs);
    private (Trial?, Block) drawn;

    public static Variate[] Variates(Inputs inputs) =>
        [.. inputs.Variables.SelectMany(variable => Enumerable.Repeat(variable.Variate, variable.Length))];

    public override void Start(in Block block, Trial trial)
    {
        base.Start(block, trial);

        // A block is started again to explain a failure.
        for (int dimension = 0; block.Round >= 0 && drawn != (trial, block) && dimension < variates.Length; dimension++)
        {
            trial.Classic!.Draw(dimension, draws.AsSpan(dimension * Block.Most, block.Count));
        }

        drawn = (trial, block);
    }

    public override void Fill(in Block block, int offset, int count)
    {
        if (block.Round < 0)
        {
            base.Fill(block, offset, count);
        }

        for (int dimension = 0; dimension < variates.Length; dimension++)
        {
            var row = new Span<double>(Rows[dimension], count);
            if (block.Round >= 0)
            {
                draws.AsSpan((dimension * Block.Most) + offset, count).CopyTo(row);
            }
            else if (variates[dimension] == Variate.Exponential)
            {
                foreach (ref double u in row)
                {
                    u = -Numerics.Functions.Real.Log(u);
                }
            }
        }
    }
}
