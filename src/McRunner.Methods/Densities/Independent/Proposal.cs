using McRunner.Core.Experiments;
using McRunner.Formulas.Binding;
using McRunner.Formulas.Distributions;
using McRunner.Methods.Densities.Model;

namespace McRunner.Methods.Densities.Independent;

/// <summary>
/// The distribution of independent candidates. A variable that the user left out is uniform between its bounds.
/// </summary>
internal sealed class Proposal(Density density, IReadOnlyDictionary<Variable, Entry> entries)
{
    public Density Density => density;

    public IReadOnlyDictionary<Variable, Entry> Entries => entries;

    /// <summary>The option <c>proposal</c>, or the sampler where it was left out.</summary>
    public Formulas.Syntax.Location Where =>
        density.Cell.Sampler.Settings["proposal"]?.Where ?? density.Cell.Sampler.Settings.Where;

    /// <summary>Null after reporting a problem.</summary>
    public static Proposal? Read(Density density)
    {
        int before = density.Cell.Problems.Count;
        var proposal = new Proposal(density, density.ByVariable("proposal", "{x: \"normal(0, 2)\"}"));
        if (density.Cell.Problems.Count == before)
        {
            proposal.Bind((variable, _) => density.Plain.Values[variable.Index]);
        }

        return density.Cell.Problems.Count == before ? proposal : null;
    }

    /// <summary>Such as "x ~ normal(0, 2), y ~ exponential(1)".</summary>
    public static string Describe(IReadOnlyDictionary<Variable, Entry> distributions) =>
        string.Join(", ", distributions.Select(pair => $"{pair.Key.Name} ~ {pair.Value.Text()!.Trim().ReplaceLineEndings(" ")}"));

    /// <summary>The target at a point made from each variable's distribution, and the proposal's log density there.</summary>
    public (BoundDensity Bound, Value LogDensity) Bind(Func<Variable, Distribution, Value> place)
    {
        Value logDensity = density.Graph.Constant(0);
        var bound = new BoundDensity(density, (variable, room) =>
        {
            if (For(variable, room) is not { } distribution)
            {
                return density.Graph.Invalid;
            }

            Value value = BoundDensity.Spread(place(variable, distribution), variable);
            logDensity += Maths.Sum(distribution.LogPdf(value));
            return value;
        });
        return (bound, logDensity);
    }

    private Distribution? For(Variable variable, Room room)
    {
        if (entries.TryGetValue(variable, out Entry? entry))
        {
            return Density.DistributionFor(variable, entry, room.Scope);
        }

        if (room.Lower.Constants?.Any(double.IsInfinity) == true || room.Upper.Constants?.Any(double.IsInfinity) == true)
        {
            string example = variable.IsInteger ? "geometric(0.1)" : room.IsWholeLine ? "student_t(4, 0, 1)" : "exponential(1)";
            density.Cell.Problems.Add(Where, $"'{variable.Name}' is unbounded, so it has no uniform default and needs a "
                + $"proposal, as in proposal: {{{variable.Name}: \"{example}\"}}.");
            return null;
        }

        // Where dependent bounds have crossed, the candidate lies outside them and counts as zero.
        Value upper = room.IsFixed
            ? room.Upper
            : Maths.If(Maths.Less(room.Lower, room.Upper), room.Upper, room.Lower + (variable.IsInteger ? 0 : 1));
        return variable.IsInteger ? new DiscreteUniform(room.Lower, upper) : Distribution.Uniform(room.Lower, upper);
    }
}
