using McRunner.Reports.Content;
using McRunner.Reports.Text;

namespace McRunner.Reports.Rendering;

/// <summary>The commands, fingerprint and effective settings from which a reader gets the same numbers.</summary>
internal sealed class Reproduction(Study study)
{
    private const int MostLines = 150, LongestLine = 400;

    public string In(Format format)
    {
        (Language say, ExperimentResults results) = (study.Say, study.Run.Results);
        (Code file, Code verify, Code run) =
            (new("experiment.yaml"), new("mcrunner verify ."), new("mcrunner run experiment.yaml"));
        string[] lines = study.Run.ExperimentText.ReplaceLineEndings("\n").TrimEnd().Split('\n');
        string[] shown = [.. lines.Take(MostLines).Select(line => Characters.Shorten(line, LongestLine))];
        Prose commands = say.Prose(
            $"In this report's folder, {verify} repeats the run and compares every number, and {run} runs it afresh.",
            $"En la carpeta de este informe, {verify} repite la ejecución y compara cada número, y {run} la ejecuta de nuevo.");
        Prose identity = say.Prose(
            $"The numerical methods are of version {results.Numerics}, and the experiment with its data has "
                + "the SHA-256 fingerprint",
            $"Los métodos numéricos son de la versión {results.Numerics}, y la huella SHA-256 del experimento con sus datos es");
        Prose? plugins = results.Plugins is not { Count: > 0 } ? null : say.Prose(
            $"The run needs the plugins that {new Code("results.json")} lists.",
            $"La ejecución necesita los complementos que enumera {new Code("results.json")}.");
        Prose settings = shown.SequenceEqual(lines)
            ? say.Prose($"The settings, as {file} holds them, were:", $"La configuración, tal como figura en {file}, fue:")
            : say.Prose(
                $"The settings, shortened here and whole in {file}, were:",
                $"La configuración, abreviada aquí y completa en {file}, fue:");
        return string.Join(
            "\n\n", format.Blocks([Prose.Join(commands, plugins, identity)]), format.Listing([results.Fingerprint]),
            format.Blocks([settings]),
            format.Listing(shown));
    }
}
