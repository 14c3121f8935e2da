using McRunner.Core.Experiments.Yaml;
using McRunner.Formulas.Syntax;
using McRunner.Reports.Mathematics;
using McRunner.Reports.Text;
using static McRunner.Reports.Content.Statement;
using static McRunner.Reports.Mathematics.MathNode;

namespace McRunner.Reports.Content;

/// <summary>What was estimated, as a paper would state it.</summary>
internal sealed class ProblemStatement(Study study)
{
    private static readonly Space Thin = new();
    private static readonly Identifier Differential = new("d", Upright: true);
    private readonly Statement page = new(study);
    private readonly Language say = study.Say;
    private readonly MapNode target = study.Target;

    public IReadOnlyList<object> Write()
    {
        Action state = study.TargetType switch
        {
            "integral" => Integral,
            "expectation" => Expectation,
            "density" => Density,
            "markov_chain" => MarkovChain,
            "ising" => new IsingStatement(study, page).Write,
            _ => Plugin,
        };
        state();
        page.Mention(say["Here", "Aquí"], page.Definitions(target.Find("let")));
        page.List(say["From the estimates follow", "De las estimaciones se deducen"], page.Definitions(target.Find("derived")));
        page.Mention(say["The parameters were set to", "Los parámetros se fijaron en"], Parameters());
        page.Mention(say["The sweep covered", "El barrido recorrió"], study.Swept.Select(SweptValues));
        Data();
        page.Mention(
            say["The exact result is", "El resultado exacto es"],
            Named(target.Find("exact"), study.Quantities.Count > 0 ? study.Quantities[0] : "").Select(Exact));
        Conventions();
        return page.Blocks;
    }

    private static Fenced Mean(MathNode of) => new("[", of, "]");

    private MathNode Quantity(string name) =>
        study.Names.Symbol(name) is var label && label != study.Names.Name(name) ? new Words(label)
        : study.TargetType == "density" && Pairs(target.Find("over")).Any(pair => Study.Family(pair.Name) == Study.Family(name))
            ? Row(new Identifier("E", Upright: true), Mean(page.Symbol(name)))
            : page.Symbol(name);

    private MathNode Exact((string Name, Node Value) pair) =>
        study.Quantities.Count == 1
            ? page.Value(pair.Value, small: true)
            : Is(Quantity(pair.Name), page.Value(pair.Value, small: true));

    private IEnumerable<MathNode> Parameters() => Pairs(study.Run.Experiment.Find("parameters"))
        .Where(pair => !study.Swept.Contains(pair.Name))
        .Select(pair => Is(page.Symbol(pair.Name), page.Value(pair.Value, small: true)));

    private MathNode SweptValues(string name)
    {
        const int mostListed = 8;
        double[] values = [.. study.Rows.Select(row => row.Parameters[name]).Distinct()];
        MathNode Set(double value) => Typesetter.Numeral(value, study.Names.DigitsOf(name));
        IEnumerable<MathNode> listed = values.Length <= mostListed ? values.Select(Set)
            : [.. values.Take(3).Select(Set), new Sign("…"), Set(values[^1])];
        MathNode range = Is(page.Symbol(name), new Fenced("{", Separated(listed), "}"), "∈");
        return values.Length <= mostListed
            ? range
            : Row(range, new Words($" ({values.Length} {say["values", "valores"]})"));
    }

    /// <summary>Books differ on what these distributions' arguments are.</summary>
    private void Conventions()
    {
        (string Function, string Sentence)[] conventions =
        [
            ("normal", say[
                "A normal's second argument is its standard deviation.",
                "El segundo argumento de una normal es su desviación estándar."]),
            ("exponential", say["An exponential is given by its rate.", "Una exponencial viene dada por su tasa."]),
            ("gamma",
                say[
                    "A gamma distribution is given by its shape and rate.",
                    "Una distribución gamma viene dada por su forma y su tasa."]),
        ];
        static bool IsAmbiguous(Call call) => call.Arguments.All(argument => argument.Name is null)
            && call is not ({ Function: "gamma", Arguments.Count: 1 }
                or { Function: "normal" or "exponential", Arguments: [.., { Value: Number { Value: 1 } }] });
        HashSet<string> used = [.. page.Calls.Where(IsAmbiguous).Select(call => call.Function)];
        foreach ((_, string sentence) in conventions.Where(one => used.Contains(one.Function)))
        {
            page.Tell(sentence);
        }
    }

    private void Data()
    {
        Node? data = study.Run.Experiment.Find("data");
        if (Study.TextOf(data) is { } file)
        {
            page.Tell(
                say.Prose($"The data are the columns of {new Code(file)}.", $"Los datos son las columnas de {new Code(file)}."));
        }

        foreach ((string name, Node source) in Pairs(data))
        {
            Code from = new(Study.TextOf(source is MapNode map ? map.Find("file") : source) ?? "");
            page.Tell(
                say.Prose(
                    $"The data {page.Symbol(name)} come from {from}.", $"Los datos {page.Symbol(name)} proceden de {from}."));
        }
    }

    private void Integral()
    {
        var over =
            Pairs(target.Find("over")).Select(pair => (Variable: page.Variable(pair.Name), Ends: Ends(pair.Value))).ToArray();
        MathNode signs = Row(over.Select(one => one.Variable.Length is { } length
            ? new Scripted(new Sign("∫"), new Scripted(Mean(Separated([one.Ends.Lower, one.Ends.Upper])), null, length))
            : new Scripted(new Sign("∫"), one.Ends.Lower, one.Ends.Upper)));
        MathNode differentials = Row(over.Reverse().Select(one => Row(Thin, Differential, one.Variable.Symbol)));
        Node? where = target.Find("where");
        MathNode region = where is null ? Row() : Row(Thin, Typesetter.Indicator(page.Condition(where)));
        (string Name, Node Value)[] integrands = [.. Named(target.Find("integrand"), "")];
        page.List(
            integrands.Length == 1 ? say["The quantity sought is the integral", "Se busca la integral"]
                : say["The quantities sought are the integrals", "Se buscan las integrales"],
            integrands.Select(one => Titled(one.Name, Row(signs, Integrand(one.Value), region, differentials))));
    }

    private MathNode Integrand(Node node) =>
        Parse(Study.TextOf(node)) is { } formula && Functions.EndsOpen(formula)
            ? Round(page.Value(node))
            : page.Value(node, Binding.Product);

    private MathNode Titled(string name, MathNode formula) => name == "" ? formula : Is(page.Symbol(name), formula);

    private (MathNode Lower, MathNode Upper) Ends(Node? range) => range is ListNode { Items: [var lower, var upper] }
        ? (page.Value(lower, small: true), page.Value(upper, small: true))
        : (page.Value(range, small: true), Row());

    private void Expectation()
    {
        Expectations(say["The quantity sought is", "Se busca"], say["The quantities sought are", "Se buscan"]);
        page.Mention(
            say["where", "donde"],
            Pairs(target.Find("variables"))
                .Select(pair => page.ForEach(pair.Name, symbol => Is(symbol, page.Value(pair.Value), "∼"))));
    }

    /// <summary>E[…] for each output, under its name unless that only repeats the formula.</summary>
    private bool Expectations(string one, string several)
    {
        (string Name, Node Value)[] outputs = [.. Named(target.Find("outputs"), "")];
        page.List(outputs.Length == 1 ? one : several, outputs.Select(output => Titled(
            output.Name == Study.TextOf(output.Value) ? "" : output.Name,
            Parse(Study.TextOf(output.Value)) is { } formula && Typesetter.IsCondition(formula)
                ? Row(new Identifier("Pr", Upright: true), Mean(page.Condition(output.Value)))
                : Row(new Identifier("E", Upright: true), Mean(page.Value(output.Value))))));
        return outputs.Length > 0;
    }

    private void Density()
    {
        (string Name, Node Value)[] over = [.. Pairs(target.Find("over"))];
        string letter = "pfqg".Select(c => c.ToString()).FirstOrDefault(name => !page.Setter.Taken.Contains(name), "p");
        MathNode density = Row(new Identifier(letter), Round(Separated(over.Select(pair => page.Variable(pair.Name).Symbol))));
        page.Tell(
            say[
                "The target distribution is given, up to a constant, by",
                "La distribución objetivo viene dada, salvo una constante, por"]);
        page.Show(target.Find("log_density") is { } log
            ? Row(new Identifier("log", Upright: true), Thin, Is(density, page.Value(log)), new Sign("+"), new Words("const"))
            : Is(density, page.Value(target.Find("density")), "∝"));
        page.List(
            say["on the domain", "en el dominio"],
            over.Select(pair => page.ForEach(pair.Name, symbol => Is(symbol, Support(pair.Value), "∈"))));
        page.Mention(
            say["restricted to", "con la restricción"],
            Named(target.Find("where"), "").Select(where => page.Condition(where.Value)));
        if (!Expectations(say["The quantity sought is", "Se busca"], say["The quantities sought are", "Se buscan"]))
        {
            page.Tell(say["The quantities sought are the means of its variables.", "Se buscan las medias de sus variables."]);
        }

        if (study.Quantities.Contains("log_normalizer"))
        {
            MathNode z = new Identifier("Z");
            page.Tell(say.Prose(
                $"The normalising constant {z} is the total mass of the density as written.",
                $"La constante de normalización {z} es la masa total de la densidad tal como está escrita."));
        }
    }

    private Fenced Support(Node range)
    {
        if (range is MapNode map)
        {
            (MathNode first, MathNode last) = Ends(map.Find("integers"));
            return new("{", Range(first, last), "}");
        }

        (MathNode lower, MathNode upper) = Ends(range);
        return new("(", Separated([lower, upper]), ")");
    }

    private void MarkovChain()
    {
        MathNode entry = new Scripted(new Identifier("P"), Row(new Identifier("i"), new Identifier("j")));
        (Identifier i, Identifier j) = (new("i"), new("j"));
        page.Tell(say.Prose(
            $"A Markov chain moves from state {i} to state {j} with probability {entry}, where",
            $"Una cadena de Markov pasa del estado {i} al estado {j} con probabilidad {entry}, donde"));
        page.Show(Is(new Identifier("P"), page.Value(target.Find("transitions"))));
        if (target.Find("start") is { } start)
        {
            page.Tell(
                say.Prose($"It starts from {page.Value(start, small: true)}.", $"Parte de {page.Value(start, small: true)}."));
        }

        if (!Expectations(
            say["The long-run mean sought is", "Se busca la media a largo plazo"],
            say["The long-run means sought are", "Se buscan las medias a largo plazo"]))
        {
            page.Tell(say[
                "The quantities sought are the long-run shares of time in each state.",
                "Se busca la fracción del tiempo que pasa a largo plazo en cada estado."]);
        }
    }

    private void Plugin()
    {
        Code type = new(Study.TextOf(target.Find("type")) ?? "");
        MathNode[] settings =
            [.. Pairs(target).Where(pair => Keyword.Of(pair.Name) is not ("type" or "let" or "derived" or "exact"))
                .SelectMany(pair => pair.Value is MapNode
                    ? Pairs(pair.Value).Select(inner => ($"{pair.Name}.{inner.Name}", inner.Value))
                    : [pair])
                .Select(pair => Is(new Words(pair.Item1), page.Value(pair.Value)))];
        page.Tell(say.Prose($"The target is of the type {type}.", $"El objetivo es del tipo {type}."));
        page.List(say["Its settings are", "Sus opciones son"], settings);
    }
}
