using McRunner.Core.Experiments;
using McRunner.Core.Results;
using McRunner.Formulas.Binding;
using McRunner.Methods.Integration.Evaluation;
using McRunner.Methods.Integration.Passes;
using McRunner.Methods.Integration.Targets;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Random;
using McRunner.Numerics.Statistics;
using static McRunner.Formulas.Binding.Maths;

namespace McRunner.Methods.Integration.Samplers;

/// <summary>
/// Estimates how much of an answer lies where the proposal could go but did not, as the far tail of a two-sided event does when
/// the proposal sits on the near one. That part is the target's mean of |f| over the points whose weighted term would exceed all
/// that the run saw. Its points come from the target with their normal scores stretched, so that they meet rare events too.
/// </summary>
internal sealed class ProposalReach
{
    private const int MostPoints = 8192;

    /// <summary>How many times the run's largest term another must be to count as unseen.</summary>
    private const double Beyond = 4;
    private static readonly double[] Stretches = [1, 1.5, 2.5, 4];

    private readonly Model model;
    private readonly Variable[] choices;
    private readonly Realization plain;
    private readonly Value[] masses, terms;

    public ProposalReach(Model model, Dictionary<string, Entry> proposals)
    {
        // The proposed variables and the others are stretched apart, so that many of one kind do not hide a few of the other.
        Variable[][] groups = [.. model.Variables.GroupBy(each => proposals.ContainsKey(each.Name), (_, all) => all.ToArray())];
        (this.model, choices) = (model, [.. groups.Select((_, i) => new Variable($"stretch {i}", model.Cell.Graph.Input()))]);
        Dictionary<Variable, Value> scores = groups.Zip(choices).SelectMany(group => group.First.Select(variable =>
            (variable, Stretch(group.Second.Uniform) * NormalQuantile(variable.Uniform)))).ToDictionary();
        Placement Draw(Variable variable, Law law) =>
            law.Place(Max(Min(NormalCdf(scores[variable]), Mixing.AlmostOne), 1 - Mixing.AlmostOne), Inversion.Monotone);
        plain = model.Realize((variable, law, _) => Draw(variable, law));
        terms = model.Realize((variable, law, scope) => proposals.TryGetValue(variable.Name, out Entry? entry)
            ? law.Weigh(Draw(variable, law).X, entry.BindDistribution(scope)!)
            : Draw(variable, law)).Terms;
        Value weight = groups.Select(group => Weight(Concat(group.Select(variable => scores[variable])))).Aggregate(Multiply);
        masses = [.. plain.Terms.Select(term => Abs(term) * weight)];
    }

    /// <summary>For each output, <c>heavy_tail</c> if the unseen part exceeds the error of the terms that were seen.</summary>
    public Finding?[] Findings(IReadOnlyList<Moments> seen)
    {
        var inputs = new Inputs([.. model.Variables, .. choices, .. new[] { model.Dart }.OfType<Variable>()]);
        var pipeline = new Pipeline(inputs, [Concat(masses), Concat(terms)], new UniformSource(inputs, "reach: "));
        int points = Math.Clamp((1 << 22) / Math.Max(inputs.Dimensions, seen.Count), 64, MostPoints);
        Unseen[] parts = [.. seen.Select(moments => new Unseen(Beyond * Math.Max(-moments.Min, moments.Max)))];
        foreach (int point in pipeline.Points(new EvenPass(0, 1, 0, points).InOrder(), new(default, 0, [])))
        {
            (double[] mass, double[] term) = (pipeline.Output(0, point), pipeline.Output(1, point));
            for (int output = 0; output < parts.Length; output++)
            {
                if (parts[output].Add(term[output], mass[output] / points))
                {
                    parts[output].Heaviest = pipeline.Inputs(point);
                }
            }
        }

        return [.. parts.Zip(seen, (part, moments) => Judge(part, moments, inputs))];
    }

    private static Value Stretch(Value u) => Stretches.Index()
        .Aggregate(u.Graph.Constant(1), (below, each) => If(Less((double)each.Index / Stretches.Length, u), each.Item, below));

    /// <summary>The normal density of the scores over that of the mixture of stretches.</summary>
    private static Value Weight(Value scores)
    {
        Value half = 0.5 * Sum(Square(scores));
        Value Ratio(double s) => Exp((half * (1 - (1 / (s * s)))) - (scores.Length * Real.Log(s)));
        return Stretches.Length / Stretches.Skip(1).Aggregate(scores.Graph.Constant(1), (sum, s) => sum + Ratio(s));
    }

    private Finding? Judge(Unseen part, Moments seen, Inputs inputs)
    {
        double error = Math.Max(seen.Sd / Math.Sqrt(seen.Count), 1e-12 * Math.Abs(seen.Mean));
        if (!(error > 0 && part.Surely > error))
        {
            return null;
        }

        string point = plain.Describe(inputs, part.Heaviest), size = Phrase.Number(part.Total);
        return new("heavy_tail", part.Total, error, new Phrase(
            $"The draws miss about {size} of the answer near {point}, where the proposal hardly ever goes. "
                + "Choose a proposal with heavier tails, or a mixture that reaches there too.",
            $"Las muestras omiten cerca de {size} del resultado en torno a {point}, adonde la propuesta casi nunca llega. "
                + "Elija una propuesta con colas más pesadas, o una mezcla que también llegue allí."));
    }

    /// <summary>The sum of the masses of the points whose term is above a level.</summary>
    private sealed class Unseen(double level)
    {
        private double largest, second;

        public double Total { get; private set; }

        /// <summary>Without the two largest masses, since one lucky point can be far above the mean.</summary>
        public double Surely => Total - largest - second;

        public double[][] Heaviest { get; set; } = [];

        /// <summary>Whether this is the largest mass so far.</summary>
        public bool Add(double term, double mass)
        {
            if (!(Math.Abs(term) > level && double.IsFinite(mass)))
            {
                return false;
            }

            bool isLargest = mass > largest;
            (Total, second, largest) = (Total + mass, Math.Max(second, Math.Min(mass, largest)), Math.Max(largest, mass));
            return isLargest;
        }
    }
}
