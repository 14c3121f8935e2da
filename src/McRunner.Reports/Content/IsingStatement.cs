using McRunner.Core.Experiments.Yaml;
using McRunner.Reports.Mathematics;
using McRunner.Reports.Text;
using static McRunner.Reports.Content.Statement;
using static McRunner.Reports.Mathematics.MathNode;

namespace McRunner.Reports.Content;

/// <summary>The Ising model's lattice, Hamiltonian and observables.</summary>
internal sealed class IsingStatement(Study study, Statement page)
{
    private static readonly Identifier N = new("N"), H = new("H"), E = new("e"), M = new("m"), Beta = new("β"), I = new("i");
    private static readonly Identifier J = new("j");
    private static readonly Sign Minus = new("−");
    private static readonly Space Thin = new();
    private readonly Language say = study.Say;
    private readonly MapNode target = study.Target;

    private Node? Edges => (target.Find("lattice") as MapNode)?.Find("edges");

    public void Write()
    {
        MathNode spins = Is(Spin(I), Row(new Sign("±"), new Digits("1")));
        page.Tell(say.Prose(
            $"The Ising model has {N} spins {spins} on {Lattice()}, with the energy",
            $"El modelo de Ising consta de {N} espines {spins} en {Lattice()}, con energía"));
        MathNode bonds =
            Row(Sum(Mean(Row(I, J))), Edges is null ? Row() : new Scripted(new Identifier("J"), Row(I, J)), Spin(I), Spin(J));
        MathNode field = target.Find("field") is null ? Row() : Row(Minus, new Identifier("h"), Sum(I), Spin(I));
        page.Show(Is(H, Row(Minus, Edges is null ? new Identifier("J") : Row(), bonds, field)));
        MathNode weight = new Scripted(new Identifier("e", Upright: true), null, Row(Minus, Beta, H));
        MathNode inverse = Is(Beta, Row(new Digits("1"), new Sign("/"), new Identifier("T")));
        page.Tell(say.Prose(
            $"Averages {Mean(new Sign("·"))} give each state the weight {weight}, where {inverse}.",
            $"Los promedios {Mean(new Sign("·"))} dan a cada estado el peso {weight}, donde {inverse}."));
        page.Mention(say["The model has", "El modelo tiene"], Settings());
        MathNode energy = Is(E, Row(H, new Sign("/"), N)), magnetization = Is(M, Row(new Sign("∑"), Spin(I), new Sign("/"), N));
        page.List(
            say.Prose(
                $"With {energy} and {magnetization}, the specific heat, susceptibility and Binder cumulant are",
                $"Con {energy} y {magnetization}, el calor específico, la susceptibilidad y el cumulante de Binder son"),
            Observables());
        if (study.Quantities.Contains("staggered_magnetization"))
        {
            MathNode staggered = new Words("m′");
            page.Tell(say.Prose(
                $"The staggered magnetization {staggered} counts the two sublattices with opposite signs.",
                $"La magnetización alternada {staggered} cuenta las dos subredes con signos opuestos."));
        }
    }

    private static Scripted Spin(MathNode site) => new(new Identifier("s"), site);

    private static Scripted Sum(MathNode over) => new(new Sign("∑"), over);

    private static Fenced Mean(MathNode of) => new("⟨", of, "⟩");

    private static Scripted To(MathNode of, string power) => new(of, null, new Digits(power));

    private static MathNode[] Observables() =>
    [
        Is(new Identifier("c"), Row(To(Beta, "2"), N, Thin, Round(Row(Mean(To(E, "2")), Minus, To(Mean(E), "2"))))),
        Is(new Identifier("χ"), Row(Beta, N, Thin, Round(Row(Mean(To(M, "2")), Minus, To(Mean(new Fenced("|", M, "|")), "2"))))),
        Is(
            new Identifier("U"),
            Row(new Digits("1"), Minus, new Fraction(Mean(To(M, "4")), Row(new Digits("3"), To(Mean(To(M, "2")), "2"))))),
    ];

    /// <summary>A setting that only repeats its symbol, as <c>temperature: T</c> does, says nothing.</summary>
    private IEnumerable<MathNode> Settings()
    {
        (string Key, string Symbol)[] settings = [("coupling", "J"), ("field", "h"), ("temperature", "T"), ("beta", "β")];
        IEnumerable<MathNode> given = settings
            .Where(one => target.Find(one.Key) is { } value && Greek.Letter(Study.TextOf(value) ?? "") != one.Symbol)
            .Select(one => Is(new Identifier(one.Symbol), page.Value(target.Find(one.Key), small: true)));
        return target.Find("coupling") is null && Edges is null ? given.Prepend(Is(new Identifier("J"), new Digits("1"))) : given;
    }

    private Prose Lattice()
    {
        if (Edges is not null)
        {
            Code file = new(Study.TextOf(Edges) ?? "");
            return say.Prose($"the graph whose bonds are listed in {file}", $"el grafo cuyos enlaces figuran en {file}");
        }

        (string name, int axes) = Keyword.Of(Study.TextOf(target.Find("lattice")) ?? "") switch
        {
            "chain" => (say["a chain", "una cadena"], 1),
            "triangular" => (say["a triangular lattice", "una red triangular"], 2),
            "cubic" => (say["a cubic lattice", "una red cúbica"], 3),
            _ => (say["a square lattice", "una red cuadrada"], 2),
        };
        IEnumerable<Node?> lengths = target.Find("size") is ListNode list
            ? list.Items
            : Enumerable.Repeat(target.Find("size"), axes);
        MathNode size = Separated(lengths.Select(length => page.Value(length, Binding.Power, small: true)), "×");
        string boundary = Keyword.Of(Study.TextOf(target.Find("boundary")) ?? "") switch
        {
            "free" => say["with free boundaries", "con contornos libres"],
            "plus" => say["surrounded by spins fixed at +1", "rodeada de espines fijos en +1"],
            "minus" => say["surrounded by spins fixed at −1", "rodeada de espines fijos en −1"],
            _ => say["with periodic boundaries", "con contornos periódicos"],
        };
        return say.Prose($"{name} of {size} sites {boundary}", $"{name} de {size} sitios {boundary}");
    }
}
