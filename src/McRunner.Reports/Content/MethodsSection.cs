using System.Globalization;
using System.Text.RegularExpressions;
using McRunner.Core.Experiments.Yaml;
using McRunner.Core.Results;
using McRunner.Formulas.Syntax;
using McRunner.Reports.Mathematics;
using McRunner.Reports.Text;

namespace McRunner.Reports.Content;

/// <summary>
/// The methods paragraph: each method's own account, with the sizes, replicates, seeds and generator around it.
/// </summary>
internal sealed partial class MethodsSection(Study study)
{
    private const int MostSeeds = 10, LongestQuoted = 120;
    private static readonly Identifier N = new("n");
    private readonly Language say = study.Say;
    private readonly Notation write = study.Write;
    private readonly IReadOnlyList<MethodAccount> methods = study.Run.Plots.Methods;

    /// <summary>Of several methods, a sentence that is true of all is said once.</summary>
    public IReadOnlyList<Prose> Paragraphs()
    {
        string[][] accounts =
            [.. methods.Select(method => SentenceBreak().Split(say[method.Account.Text].Replace(" ~ ", " ∼ ")))];
        string[] shared = [.. accounts[0].Where(sentence => accounts.All(account => account.Contains(sentence)))];
        bool sameSize = methods.Select(method => Size(method).ToString()).Distinct().Count() == 1;
        IEnumerable<Prose> own =
            from pair in methods.Zip(accounts)
            let text = Prose.Join(Typeset(pair.Second.Except(shared), pair.First), sameSize ? null : Size(pair.First))
            where text.Parts.Count > 0
            select (Prose)$"{say["Method", "Método"]} {new Term(Labels.Method(pair.First.Method))}. {text}";
        Prose both = Prose.Join(Typeset(shared, methods[0]), sameSize ? Size(methods[0]) : null);
        return methods.Count == 1 || shared.Length == 0
            ? [.. own, Prose.Join(both, Common())]
            : [Prose.Join(say["All methods.", "Todos los métodos."], both), .. own, Common()];
    }

    public IReadOnlyList<string> References =>
    [
        .. methods.SelectMany(method => method.Account.References)
            .Concat(Random.SelectMany(method => Generator(method).References))
            .Concat(HasReplicateStatistics ? [Morris] : []).Distinct().Order(StringComparer.OrdinalIgnoreCase),
    ];

    private const string Morris = "Morris, T. P., White, I. R. and Crowther, M. J. (2019). Using simulation studies to evaluate "
        + "statistical methods. Statistics in Medicine 38, 2074–2102.";

    private IEnumerable<MethodAccount> Random => methods.Where(method => method.Sampler != "quadrature");

    private bool HasReplicateStatistics => study.Rows.Any(row => row.Diagnostics.GetValueOrDefault("empirical_se") is not null);

    [GeneratedRegex(@"(?<=\.) (?=\p{Lu})")]
    private static partial Regex SentenceBreak();

    private static IEnumerable<string> Texts(Node? node) => node switch
    {
        ScalarNode scalar => [scalar.Text.Trim()],
        ListNode list => list.Items.SelectMany(Texts),
        _ => Statement.Pairs(node).SelectMany(pair => Texts(pair.Value)),
    };

    /// <summary>
    /// An account quotes proposals, conditionals and controls as they were typed; here they become mathematics.
    /// </summary>
    private Prose Typeset(IEnumerable<string> sentences, MethodAccount method)
    {
        string[] formulas =
            [.. Texts(study.Setting(method.Method, "sampler")).Concat(Texts(study.Setting(method.Method, "estimator")))
                .Where(text => text.Length <= LongestQuoted && Statement.Parse(text) is Call or Binary { Operator: not "-" })
                .OrderByDescending(text => text.Length)];
        string account = string.Join(' ', sentences);
        if (formulas.Length == 0)
        {
            return account;
        }

        // Splitting on a captured pattern puts the formulas at the odd places.
        Typesetter setter = new Statement(study).Setter.Smaller;
        return Regex.Split(account, $"(?<=[ (])({string.Join('|', formulas.Select(Regex.Escape))})(?=[ ),.;])").Index()
            .Aggregate(new Prose(), (prose, part) =>
                part.Index % 2 == 0
                    ? (Prose)$"{prose}{part.Item}"
                    : (Prose)$"{prose}{setter.Value(Statement.Parse(part.Item)!)}");
    }

    private Prose Common() => Prose.Join(
        FirstCase(), Replicates(), Generators(), Shared(),
        study.Rows.Any(row => row.Lower is not null)
            ? say[$"Intervals are {study.Level} confidence intervals for the Monte Carlo error.",
                $"Los intervalos son de confianza del {study.Level} para el error de Monte Carlo."]
            : "",
        say["The computations were made with McRunner.", "Los cálculos se hicieron con McRunner."]);

    private Prose Size(MethodAccount method)
    {
        ResultRow[] rows = [.. study.Rows.Where(row => row.Method == method.Method)];
        if (rows.Length == 0)
        {
            return "";
        }

        (string least, string most) = (write.Count(rows.Min(row => row.N)), write.Count(rows.Max(row => row.N)));
        string count = least == most ? $"= {least}" : say[$"= {least} to {most}", $"= {least} a {most}"];
        string unit = study.TargetType switch
        {
            "ising" => say["measured sweeps per chain", "barridos medidos por cadena"],
            "density" when method.Sampler == "rejection" => say["accepted draws", "muestras aceptadas"],
            _ when study.RunsChains(method.Method) =>
                say["kept draws per chain", "muestras conservadas por cadena"],
            _ => say["evaluations", "evaluaciones"],
        };
        bool replicated = rows[0].Replications > 1;
        bool stops = study.OwnSettings(method.Method)?.Find("n") is null
            || study.OwnSettings(method.Method)?.Find("stop") is not null;
        string subject = replicated ? say["Each replicate", "Cada réplica"]
            : rows.DistinctBy(Study.Cell).Count() > 1 || (methods.Count > 1 && SameSizeEverywhere)
                ? say["Each run", "Cada ejecución"]
            : say["The run", "La ejecución"];
        string mean = replicated ? say[" on average", " de media"] : "";
        return stops && study.Setting(method.Method, "stop") is MapNode stop
            ? say.Prose(
                $"{subject} was to go on until {Rule(stop)}, and used {N} {count} {unit}{mean}.",
                $"{subject} debía continuar hasta que {Rule(stop)}, y usó {N} {count} {unit}{mean}.")
            : say.Prose($"{subject} used {N} {count} {unit}.", $"{subject} usó {N} {count} {unit}.");
    }

    private bool SameSizeEverywhere => study.Rows.All(row => row.N == study.Rows[0].N);

    private string Rule(MapNode stop)
    {
        (string Key, string Words)[] rules =
        [
            ("std_error", say["the standard error was at most", "el error estándar no superase"]),
            ("half_width", say["the interval's half-width was at most", "la semiamplitud del intervalo no superase"]),
            ("relative_error", say["the relative half-width was at most", "la semiamplitud relativa no superase"]),
        ];
        string Limit(string text) => Statement.Parse(text) is Number number ? write.Short(number.Value) : text;
        return say.List(
            from rule in rules
            let text = Study.TextOf(stop.Find(rule.Key))
            where text is not null
            select $"{rule.Words} {Limit(text)}");
    }

    /// <summary>A method tells of itself once, though what it tunes may change along a sweep.</summary>
    private string FirstCase() =>
        study.Swept.Count == 0 || !methods.Any(method => Figure().IsMatch(method.Account.Text.En)) ? "" : say[
            $"Any settings tuned to each case are quoted for {study.Names.Point(study.Rows[0].Parameters)}.",
            $"Los ajustes propios de cada caso se citan para {study.Names.Point(study.Rows[0].Parameters)}."];

    /// <summary>A number other than the year that ends a citation.</summary>
    [GeneratedRegex(@"\b\d+\b(?![);])")]
    private static partial Regex Figure();

    private string Replicates()
    {
        int replicates = study.Rows.Select(row => row.Replications).DefaultIfEmpty().Max();
        string count = write.Count(replicates);
        string pooled = replicates < 2 ? "" : say[
            $"Each estimate pools {count} independent replicates.", $"Cada estimación combina {count} réplicas independientes."];
        return !HasReplicateStatistics ? pooled : pooled + say[
            " Their performance was summarised following Morris et al. (2019).",
            " Su comportamiento se resumió siguiendo a Morris et al. (2019)."];
    }

    private string Generators()
    {
        string[] sources = [.. Random.Select(method => say[Generator(method).Text]).Distinct()];
        string[] seeds = [.. study.Run.Plots.Seeds.Select(seed => seed.ToString(CultureInfo.InvariantCulture))];
        string seeded = seeds.Length == 1 ? say["seed ", "la semilla "] + seeds[0]
            : seeds.Length <= MostSeeds ? say["seeds ", "las semillas "] + say.List(seeds)
            : $"{seeds.Length} {say["seeds", "semillas"]} ({seeds[0]}, {seeds[1]}, …, {seeds[^1]})";
        string Users(string source) => sources.Length == 1 ? "" : say[" for ", " para "]
            + say.List(Random.Where(method => say[Generator(method).Text] == source)
                .Select(method => $"“{Labels.Method(method.Method)}”"));
        string all = say.List(sources.Select(source => source + Users(source)));
        return sources.Length == 0 ? "" : say[
            $"Random numbers came from {all}, with {seeded}.",
            $"Los números aleatorios se obtuvieron con {all}, a partir de {seeded}."];
    }

    private string Shared() => study.Run.Results.Comparisons.All(one => one.Kind == Crossing.Kind) ? "" : say[
        "All cases shared the same random numbers, so their differences are paired.",
        "Todos los casos compartieron los mismos números aleatorios, de modo que sus diferencias están pareadas."];

    private Account Generator(MethodAccount method)
    {
        string Option(string key) => Study.TextOf((study.Setting(method.Method, "generator") as MapNode)?.Find(key)) ?? "0";
        (string a, string c, string m) = (Option("multiplier"), Option("increment"), Option("modulus"));
        return method.Generator switch
        {
            "r" => new(
                new("the Mersenne Twister (Matsumoto and Nishimura 1998), seeded as in R",
                    "el Mersenne Twister (Matsumoto y Nishimura 1998), inicializado como en R"),
                ["Matsumoto, M. and Nishimura, T. (1998). Mersenne Twister: a 623-dimensionally equidistributed "
                    + "uniform pseudo-random number generator. ACM Transactions on Modeling and Computer Simulation 8, 3–30."]),
            "lcg" => new(
                new($"a linear congruential generator (multiplier {a}, increment {c}, modulus {m})",
                    $"un generador congruencial lineal (multiplicador {a}, incremento {c}, módulo {m})"),
                []),
            _ => new(
                new("xoshiro256++ (Blackman and Vigna 2021) in streams keyed by Philox (Salmon et al. 2011)",
                    "xoshiro256++ (Blackman y Vigna 2021) en secuencias inicializadas con Philox (Salmon et al. 2011)"),
                [
                    "Blackman, D. and Vigna, S. (2021). Scrambled linear pseudorandom number generators. ACM Transactions on "
                        + "Mathematical Software 47(4), article 36.",
                    "Salmon, J. K., Moraes, M. A., Dror, R. O. and Shaw, D. E. (2011). Parallel random "
                        + "numbers: as easy as 1, 2, 3. Proceedings of SC11, article 16.",
                ]),
        };
    }
}
