using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using McRunner.Numerics.Lanes;
using McRunner.Numerics.Statistics;
using McRunner.Numerics.Storage;

namespace McRunner.Methods.Densities.Independent;

/// <summary>The sums for one output f, in terms of its distance d from a fixed centre and of the weights w.</summary>
internal sealed class OutputSums(double centre, TailSample? tail) : IPersistent
{
    private Moments values, terms;
    private Sums sums;

    public double Centre => centre;

    /// <summary>Of f at the draws, unweighted.</summary>
    public ref readonly Moments Values => ref values;

    /// <summary>Of the terms w·d.</summary>
    public ref readonly Moments Terms => ref terms;

    /// <summary>Of the terms; null where they are known to be bounded.</summary>
    public TailSample? Tail => tail;

    /// <summary>Σ w d.</summary>
    public double First => sums.First;

    /// <summary>Σ w d².</summary>
    public double Second => sums.Second;

    /// <summary>Σ w² d.</summary>
    public double WithWeight => sums.WithWeight;

    /// <summary>Σ w² d².</summary>
    public double Squares => sums.Squares;

    /// <summary>Takes in draws, and leaves their terms in place of their values.</summary>
    public unsafe void Add(Span<double> row, ReadOnlySpan<double> weights, Span<double> scratch)
    {
        values.Add(Moments.Of(row));
        fixed (double* start = row, factors = weights, distances = scratch)
        {
            Weigh(start, factors, distances, row.Length);
            Moments added = Moments.Of(row);
            terms.Add(added);
            tail?.Add(start, row.Length, added.Min, added.Max);
        }

        sums += new Sums(
            Reductions.Sum(row), Reductions.Dot(row, scratch), Reductions.Dot(row, weights), Reductions.Dot(row, row));
    }

    public void Add(OutputSums other)
    {
        values.Add(other.values);
        terms.Add(other.terms);
        sums += other.sums;
        tail?.Add(other.Tail!);
    }

    public void Persist(Archive archive)
    {
        archive.Value(ref values);
        archive.Value(ref terms);
        archive.Value(ref sums);
        tail?.Persist(archive);
    }

    /// <summary>The rows are padded to whole registers.</summary>
    [MethodImpl(Compile.Kernel)]
    private unsafe void Weigh(double* row, double* weights, double* distances, int count)
    {
        var middle = Vector512.Create(centre);
        for (int i = 0; i < count; i += Vector512<double>.Count)
        {
            Vector512<double> distance = Vector512.Load(row + i) - middle;
            distance.Store(distances + i);
            (distance * Vector512.Load(weights + i)).Store(row + i);
        }
    }

    private readonly record struct Sums(double First, double Second, double WithWeight, double Squares)
    {
        public static Sums operator +(Sums a, Sums b) =>
            new(a.First + b.First, a.Second + b.Second, a.WithWeight + b.WithWeight, a.Squares + b.Squares);
    }
}
