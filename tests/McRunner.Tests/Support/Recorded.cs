namespace McRunner.Tests.Support;

/// <summary>
/// A committed file that the code must reproduce. MCRUNNER_RECORD=1 writes it anew, for a change that is meant.
/// </summary>
internal static class Recorded
{
    public static bool Recording => Environment.GetEnvironmentVariable("MCRUNNER_RECORD") == "1";

    public static void AssertEqual(string path, string actual)
    {
        path = Path.Combine(Lab.Root, path);
        if (Recording)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path));
            File.WriteAllText(path, actual);
        }

        Assert.Equal(File.ReadAllText(path).ReplaceLineEndings("\n"), actual);
    }
}
