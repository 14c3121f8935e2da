namespace McRunner.Reports;

/// <summary>The files embedded in this assembly: the templates and the font.</summary>
internal static class Resources
{
    public static IEnumerable<string> Names => typeof(Resources).Assembly.GetManifestResourceNames();

    public static string Text(string name)
    {
        using StreamReader reader =
            new(typeof(Resources).Assembly.GetManifestResourceStream(name) ?? throw new FileNotFoundException(name));
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
