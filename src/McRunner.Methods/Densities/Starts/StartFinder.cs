using McRunner.Core.Experiments;
using McRunner.Core.Running;
using McRunner.Formulas.Binding;
using McRunner.Formulas.Evaluation;
using McRunner.Methods.Densities.Model;
using McRunner.Methods.Densities.Walks;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Random;

namespace McRunner.Methods.Densities.Starts;

/// <summary>
/// Finds where each chain starts. Variables without a <c>start</c> are drawn around the origin of the unconstrained space, then
/// settled by a few slice updates, so that even a walk with small fixed steps begins where the mass is. Three chains in four
/// also try from far out, and stay there if the density is about as high: that is how a second mode comes to light.
/// </summary>
internal sealed class StartFinder
{
    private const int Sweeps = 12, MostSweeps = 100, MostTries = 400_000;

    /// <summary>The nanoseconds that a search, or the settling of one point, may take.</summary>
    private const double Budget = 2e9, SettlingBudget = 2e8;
    private static readonly double[] Radii = [2, 100, 10, 30];

    private readonly Density density;
    private readonly Space space;
    private readonly int[] free;
    private readonly bool[] unbounded;
    private readonly PointProgram layout;
    private readonly PointProgram? violation;
    private readonly Entry? given;

    /// <summary>Reads and checks the sampler's <c>start</c>.</summary>
    public StartFinder(Density density)
    {
        (this.density, given) = (density, density.Cell.Sampler.Settings["start"]);
        Dictionary<Variable, Value> pinned = GivenStart.Read(density);
        space = new(density, _ => true, pinned);
        free = [.. density.Variables.Except(pinned.Keys).SelectMany(variable => variable.Coordinates)];
        unbounded = [.. density.Unbounded];
        layout = new(
            [space.Position], [space.Bound.Point, space.Bound.Ends(room => room.Lower), space.Bound.Ends(room => room.Upper)]);
        violation = density.Settings["where"]?.Formula() is { } condition
            ? new([space.Position], [new Violation(condition, space.Bound.Scope).Distance])
            : null;
        if (pinned.Count > 0 && space.LogDensity.Constants is [var value] && !double.IsFinite(value))
        {
            given!.Refuse($"The density is {(value < 0 ? "zero" : "undefined")} at this start. "
                + "Give a start within the bounds and 'where' at which it is positive, or leave 'start' out.");
        }
    }

    /// <summary>A difference of log density that typical draws seldom show.</summary>
    private double Margin => 10 + (2 * Math.Sqrt(free.Length));

    /// <summary>A chain's start, in the coordinates of its own space.</summary>
    /// <exception cref="RunFailedException">No point of positive density was found.</exception>
    public double[] Find(Space destination, int chain, RandomSource random)
    {
        var evaluator = new Evaluator(space);
        double[] position = Search(evaluator, random);
        if (free.Length > 0 && Sweeps * 10.0 * free.Length * space.Program.Cost < SettlingBudget)
        {
            position = Disperse(evaluator, position, Radii[chain % Radii.Length], random);
        }

        PointMachine machine = layout.NewMachine();
        position.CopyTo(machine.Input(0));
        machine.Run();
        return destination.Locate(machine.Output(0), machine.Output(1), machine.Output(2));
    }

    private static double Spread(RandomSource random) => (2 * random.Uniform()) - 1;

    private static double Decades(double from, double to, RandomSource random) =>
        Real.Pow(10, from + ((to - from) * random.Uniform()));

    private double[] Disperse(Evaluator evaluator, double[] near, double radius, RandomSource random)
    {
        double[] far = [.. near.Select((u, i) => unbounded[i] ? u + (radius * Spread(random)) : u)];
        double reached = Settle(evaluator, near, random);
        return radius > Radii[0] && unbounded.Contains(true) && Settle(evaluator, far, random) > reached - Margin ? far : near;
    }

    private double Settle(Evaluator evaluator, double[] position, RandomSource random)
    {
        var slice = new Slice(evaluator, random);
        var widths = new SliceWidths(density);
        double logDensity = evaluator.At(position), before = logDensity;

        // Go on while it still climbs steeply: where the log density is 1e20, rounding alone makes a trajectory diverge.
        for (int sweep = 0; double.IsFinite(logDensity) && sweep < (logDensity > before + Margin ? MostSweeps : Sweeps); sweep++)
        {
            before = logDensity;
            foreach (int i in free)
            {
                widths.Learn(i, slice.Along(position, i, widths[i], ref logDensity));
            }
        }

        return logDensity;
    }

    /// <summary>
    /// Tries points at ever more scales, in turn with steps from the one that came closest to meeting <c>where</c>.
    /// </summary>
    private double[] Search(Evaluator evaluator, RandomSource random)
    {
        const int Plain = 20;
        double[] position = new double[density.Dimension], closest = new double[density.Dimension];
        double[]? undefined = null;
        double least = double.PositiveInfinity;
        PointMachine? distance = null;
        int tries = (int)Math.Clamp(Budget / (space.Program.Cost + (10.0 * position.Length)), Plain, MostTries);
        for (int attempt = 0; attempt < tries; attempt++)
        {
            Propose(position, attempt < Plain, violation is not null && attempt % 2 == 1 ? closest : null, random);
            double value = evaluator.Raw(position);
            if (double.IsFinite(value))
            {
                return position;
            }

            if (value != double.NegativeInfinity && undefined is null)
            {
                undefined = [.. position];
                if (attempt < Plain && !new Failures(space.Bound, [space.Position], [undefined]).IsOverflow)
                {
                    break;
                }
            }

            distance ??= violation?.NewMachine();
            if (distance is not null)
            {
                position.CopyTo(distance.Input(0));
                distance.Run();
                (least, closest) = distance.Output(0)[0] <= least ? (distance.Output(0)[0], [.. position]) : (least, closest);
            }
        }

        throw undefined is not null ? space.Undefined(undefined) : NothingFound(tries, violation is not null && least > 0);
    }

    private void Propose(double[] position, bool plain, double[]? around, RandomSource random)
    {
        if (plain || around is null)
        {
            // A common shift reaches regions where all coordinates are small, or all large.
            double radius = plain ? Radii[0] : Decades(-2, random.Uniform() < 0.5 ? 1.5 : 10, random);
            double shift = plain || random.Uniform() < 0.5 ? 0 : Spread(random);
            foreach (int i in free)
            {
                position[i] = Math.Min(radius, Reach(i)) * (shift + (Spread(random) * (shift == 0 ? 1 : 0.1)));
            }

            return;
        }

        around.CopyTo(position, 0);
        double size = Decades(random.Uniform() < 0.5 ? -2 : -9, 0.5, random);
        double share = random.Uniform() < 0.5 ? 1 : 1.5 / free.Length;
        foreach (int i in free)
        {
            double step = random.Uniform() < share ? size * (1 + Math.Abs(position[i])) * random.Normal() : 0;
            position[i] = Math.Clamp(position[i] + step, -Reach(i), Reach(i));
        }
    }

    private double Reach(int coordinate) => unbounded[coordinate] ? 1e15 : 25;

    private RunFailedException NothingFound(int tries, bool neverAllowed) => new(
        (neverAllowed ? density.Settings["where"]! : given ?? density.Formula).Where,
        $"No start was found: {(neverAllowed ? "'where' was false" : "the density was zero")} at all {tries} points tried"
        + $"{(given is null ? "" : ", with the values given in 'start'")}. Check the formula and the bounds, "
        + "or give every variable a 'start' at which the density is positive.");
}
