using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Lanes;
using McRunner.Numerics.Random;

namespace McRunner.Methods.Densities.Nuts;

/// <summary>What one transition did.</summary>
/// <param name="Acceptance">The mean of min(1, e^−ΔH) over its leapfrog steps.</param>
/// <param name="Steps">The number of leapfrog steps.</param>
/// <param name="Diverged">Whether the energy error passed 1000, or was not a number.</param>
internal readonly record struct Transition(double Acceptance, int Steps, bool Diverged);

/// <summary>
/// The No-U-Turn transition (Hoffman and Gelman 2014), with multinomial sampling and the criterion on summed momenta (Betancourt
/// 2017), also applied across the seam of every two subtrees. Momenta live where the metric is the identity. Subtrees merge as a
/// binary counter carries, on a fixed stack, so nothing is allocated.
/// </summary>
internal sealed unsafe class Trajectory
{
    private const double MostEnergyError = 1000;

    // Far from the mode the energy can fall by more than a weight could hold.
    private const double MostLogWeight = 600;
    private const int FixedVectors = 14, Lanes = Metric.Lanes;

    private readonly ISmoothDensity density;
    private readonly Metric metric;
    private readonly int dimension, stride, maxDepth;
    private readonly AlignedArray<double> memory;

    // A state is a position, its whitened gradient and, at the two ends of the trajectory, a momentum.
    private readonly double* current, candidate, back, front, totalSum, seam, subtreeSum, scratch, stack;
    private double logDensity, candidateLogDensity, startEnergy, acceptances;
    private int steps;
    private bool diverged;

    public Trajectory(ISmoothDensity density, Metric metric, int maxDepth)
    {
        (this.density, this.metric, this.maxDepth) = (density, metric, maxDepth);
        (dimension, stride) = (metric.Dimension, metric.Stride);
        memory = new((FixedVectors + (3 * maxDepth)) * stride);
        current = memory.Pointer;
        candidate = current + (2 * stride);
        back = candidate + (2 * stride);
        front = back + (3 * stride);
        totalSum = front + (3 * stride);
        seam = totalSum + stride;
        subtreeSum = seam + stride;
        scratch = subtreeSum + stride;
        stack = scratch + stride;
    }

    public Span<double> Position => new(current, dimension);

    public ref double LogDensity => ref logDensity;

    /// <summary>Evaluates the density anew, after a change of position or metric, and gives its plain gradient.</summary>
    public ReadOnlySpan<double> Refresh()
    {
        logDensity = density.At(Position, new(scratch, dimension));
        metric.Whiten(scratch, current + stride);
        return new(scratch, dimension);
    }

    /// <summary>The chance of accepting one leapfrog step from here with a fresh momentum. The position stays.</summary>
    public double TryStep(double size, RandomSource random)
    {
        Launch(random);
        double change = startEnergy - Leapfrog(front, size, out _);
        return double.IsNaN(change) ? 0 : Real.Exp(Math.Min(change, 0));
    }

    [MethodImpl(Compile.Kernel)]
    public Transition Move(double size, RandomSource random)
    {
        Launch(random);
        Copy(front, back, 3);
        Copy(front + (2 * stride), totalSum, 1);
        (acceptances, steps, diverged) = (0, 0, false);
        double weight = 1;
        for (int depth = 0; depth < maxDepth; depth++)
        {
            bool forward = random.Uniform() < 0.5;
            double* near = forward ? front : back, far = forward ? back : front;
            Copy(near + (2 * stride), seam, 1);
            double added = Extend(near, forward ? size : -size, depth, random, out double* firstMomentum);
            if (added < 0)
            {
                break;
            }

            // Favouring the new half carries the draw further.
            if (random.Uniform() * weight < added)
            {
                Copy(candidate, current, 2);
                logDensity = candidateLogDensity;
            }

            weight += added;
            if (Turns(far + (2 * stride), seam, totalSum, firstMomentum, near + (2 * stride)))
            {
                break;
            }

            Copy(subtreeSum, totalSum, 1);
        }

        return new(acceptances / steps, steps, diverged);
    }

    [MethodImpl(Compile.Inline)]
    private void Launch(RandomSource random)
    {
        Copy(current, front, 2);
        double* momentum = front + (2 * stride);
        double squares = 0;
        for (int i = 0; i < dimension; i++)
        {
            squares += Real.Square(momentum[i] = random.Normal());
        }

        // An overflow in the last trajectory may have reached the padding.
        new Span<double>(momentum + dimension, stride - dimension).Clear();
        startEnergy = (squares / 2) - logDensity;
    }

    /// <summary>
    /// Adds 2^depth steps at one end and picks a candidate among them. Gives their weight, or −1 to discard them.
    /// </summary>
    [MethodImpl(Compile.Kernel)]
    private double Extend(double* end, double size, int depth, RandomSource random, out double* firstMomentum)
    {
        double* momentum = firstMomentum = end + (2 * stride);
        double weight = 0;
        for (int leaf = 0; leaf < 1 << depth; leaf++)
        {
            double change = startEnergy - Leapfrog(end, size, out double reached);
            steps++;
            if (!(change > -MostEnergyError && change < double.PositiveInfinity))
            {
                diverged = !density.WasExcluded;
                return -1;
            }

            double own = Real.Exp(Math.Min(change, MostLogWeight));
            acceptances += Math.Min(own, 1);
            weight += own;
            if (leaf == 0 || random.Uniform() * weight < own)
            {
                Copy(end, candidate, 2);
                candidateLogDensity = reached;
            }

            firstMomentum = momentum;
            Copy(momentum, subtreeSum, 1);
            double* frame = stack;
            for (int carries = leaf; (carries & 1) == 1; carries >>= 1, frame += 3 * stride)
            {
                if (Turns(frame, frame + stride, frame + (2 * stride), firstMomentum, momentum))
                {
                    return -1;
                }

                firstMomentum = frame;
            }

            Copy(firstMomentum, frame, 1);
            Copy(momentum, frame + stride, 1);
            Copy(subtreeSum, frame + (2 * stride), 1);
        }

        return weight;
    }

    /// <summary>Moves a state by one step and gives its energy.</summary>
    [MethodImpl(Compile.Inline)]
    private double Leapfrog(double* position, double size, out double reached)
    {
        double* gradient = position + stride, momentum = gradient + stride;
        var half = Vector512.Create(size / 2);
        for (int i = 0; i < stride; i += Lanes)
        {
            (Vector512.Load(momentum + i) + (Vector512.Load(gradient + i) * half)).Store(momentum + i);
        }

        metric.Drift(momentum, size, position);
        reached = density.At(new(position, dimension), new(scratch, dimension));
        metric.Whiten(scratch, gradient);
        Vector512<double> squares = Vector512<double>.Zero;
        for (int i = 0; i < stride; i += Lanes)
        {
            Vector512<double> moved = Vector512.Load(momentum + i) + (Vector512.Load(gradient + i) * half);
            moved.Store(momentum + i);
            squares += moved * moved;
        }

        return (Reductions.Join(squares) / 2) - reached;
    }

    /// <summary>
    /// Joins an earlier stretch to the latest one, whose sum of momenta becomes that of both. It turns if the whole does, or
    /// either stretch with the first state beyond the seam.
    /// </summary>
    [MethodImpl(Compile.Kernel)]
    private bool Turns(double* earlyFirst, double* earlyLast, double* earlySum, double* lateFirst, double* lateLast)
    {
        Vector512<double> a = default, b = default, c = default, d = default, e = default, f = default;
        for (int i = 0; i < stride; i += Lanes)
        {
            Vector512<double> first = Vector512.Load(earlyFirst + i), before = Vector512.Load(earlyLast + i);
            Vector512<double> after = Vector512.Load(lateFirst + i), last = Vector512.Load(lateLast + i);
            Vector512<double> early = Vector512.Load(earlySum + i), late = Vector512.Load(subtreeSum + i), whole = early + late;
            whole.Store(subtreeSum + i);
            a += first * whole;
            b += last * whole;
            c += first * (early + after);
            d += after * (early + after);
            e += before * (late + before);
            f += last * (late + before);
        }

        return !(Reductions.Join(a) > 0 && Reductions.Join(b) > 0 && Reductions.Join(c) > 0
            && Reductions.Join(d) > 0 && Reductions.Join(e) > 0 && Reductions.Join(f) > 0);
    }

    [MethodImpl(Compile.Inline)]
    private void Copy(double* source, double* destination, int vectors)
    {
        for (int i = 0, length = vectors * stride; i < length; i += Lanes)
        {
            Vector512.Load(source + i).Store(destination + i);
        }
    }
}
