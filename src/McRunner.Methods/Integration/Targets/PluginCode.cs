using McRunner.Plugins;

namespace McRunner.Methods.Integration.Targets;

/// <summary>Turns what a third party's code throws into a located message.</summary>
internal static class PluginCode
{
    public static string Failed(Strategy owner, Exception error) =>
        $"'{owner.Name}' threw {error.GetType().Name}: {error.Message.TrimEnd('.')}. Check its options, or correct the plugin.";

    /// <summary>What the code gives; null if it throws, which is then reported.</summary>
    public static T? Read<T>(Strategy owner, Settings settings, Func<T> code) where T : class
    {
        try
        {
            return code() ?? throw new InvalidOperationException("It gave null.");
        }
        catch (Exception error)
        {
            settings.Scope.Problems.Add(settings.Where, Failed(owner, error));
            return null;
        }
    }
}
