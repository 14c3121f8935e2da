using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using McRunner.Core.Results;

namespace McRunner.Core.Storage;

/// <summary>The stored types, with their readers and writers made at build time so that a run starts sooner.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    UseStringEnumConverter = true, RespectRequiredConstructorParameters = true,
    GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(ExperimentResults))]
[JsonSerializable(typeof(Plots))]
[JsonSerializable(typeof(RunRecord))]
[JsonSerializable(typeof(JobRecord))]
[JsonSerializable(typeof(IReadOnlyList<CellOutcome>))]
internal sealed partial class CompactJson : JsonSerializerContext;

/// <summary>JSON files for people: names in any script stay readable, and lines end alike on every system.</summary>
internal static class Json
{
    public static void Write<T>(Stream stream, T value, JsonTypeInfo<T> type, bool indented = true)
    {
        var options =
            new JsonWriterOptions { Indented = indented, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (var writer = new Utf8JsonWriter(stream, options))
        {
            JsonSerializer.Serialize(writer, value, type);
        }

        stream.WriteByte((byte)'\n');
    }

    /// <summary>Writes a sample of each file to nowhere, so that the code for it gets compiled.</summary>
    public static void Rehearse()
    {
        var point = new Dictionary<string, double> { [""] = 0 };
        var row = new ResultRow("", point, "") { Estimate = 0, Diagnostics = new Dictionary<string, double?> { [""] = 0 } };
        var axis = new Axis(Phrase.Same(""));
        var chart = new Chart("", axis.Label, axis, axis, [new(Mark.Line, null, [0], [0])]);
        Write(Stream.Null, new ExperimentResults("", "", [row], []), CompactJson.Default.ExperimentResults);
        Write(Stream.Null, new Plots(0, 0, [0], [], [], [chart], []), CompactJson.Default.Plots);
        Write(Stream.Null, new RunRecord(0, "", default, 0, 0, 0, 0, "", "", "", null, []), CompactJson.Default.RunRecord);
    }

    /// <summary>Null if the file is missing or damaged.</summary>
    public static T? TryRead<T>(string path, JsonTypeInfo<T> type) where T : class
    {
        try
        {
            using FileStream file = File.OpenRead(path);
            return JsonSerializer.Deserialize(file, type);
        }
        catch (Exception error) when (error is JsonException or FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
    }
}
