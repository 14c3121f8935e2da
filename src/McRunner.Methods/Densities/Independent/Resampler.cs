using McRunner.Numerics.Functions;
using McRunner.Numerics.Random;
using McRunner.Numerics.Storage;

namespace McRunner.Methods.Densities.Independent;

/// <summary>
/// Multinomial resampling without holding the candidates. A first pass adds up their weights. A second makes the same candidates
/// again, and lays sorted uniforms along that total, generated in order (Bentley and Saxe 1980).
/// </summary>
internal sealed class Resampler(StreamKey key) : IPersistent
{
    private readonly RandomSource random = new(key.For("resampled?"));
    private State state;

    /// <summary>Whether this is the second pass.</summary>
    public bool IsDrawing => state.IsDrawing;

    public void Take(Batch batch, DrawEvidence evidence, bool records)
    {
        if (!IsDrawing)
        {
            evidence.AddCandidates(batch);
            foreach (double weight in batch.Weights)
            {
                state.Total += weight;
            }

            return;
        }

        Span<double> weights = batch.Weights;
        for (int i = 0; i < weights.Length; i++)
        {
            // The same additions as in the first pass, so the last one reaches the total exactly.
            state.Passed += weights[i];
            int copies = 0;
            for (; state.Left > 0 && state.Next <= state.Passed; copies++, state.Left--, Advance())
            {
                if (records)
                {
                    evidence.Note(batch, i, 1);
                }
            }

            weights[i] = copies * state.Unit;
        }

        batch.DropWeightless();
        evidence.AddDraws(batch);
    }

    /// <summary>Ends a pass, and says whether the second is to come.</summary>
    public bool Turn(long draws)
    {
        state = IsDrawing || state.Total == 0
            ? default
            : state with { IsDrawing = true, Left = draws, Unit = state.Total / draws };
        Advance();
        return IsDrawing;
    }

    public void Persist(Archive archive)
    {
        random.Persist(archive);
        archive.Value(ref state);
    }

    /// <summary>The least of the uniforms that are left, on what is left of the total.</summary>
    private void Advance()
    {
        if (state.Left > 0)
        {
            state.LogRest += Real.Log(random.Uniform()) / state.Left;
            state.Next = -Real.Expm1(state.LogRest) * state.Total;
        }
    }

    private record struct State(double Total, double Unit, double Passed, double Next, double LogRest, long Left, bool IsDrawing);
}
