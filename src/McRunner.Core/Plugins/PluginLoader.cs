using System.Reflection;
using System.Runtime.Loader;
using System.Security.Cryptography;
using McRunner.Formulas.Syntax;
using McRunner.Plugins;

namespace McRunner.Core.Plugins;

/// <summary>Loads a third party's assembly. Only the user's own command leads here, never an experiment file.</summary>
internal static class PluginLoader
{
    public static void Load(string path, Registry registry, Problems problems)
    {
        try
        {
            string full = Path.GetFullPath(path), hash = Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(full)));
            if (registry.Plugins.Any(plugin => plugin.Sha256 == hash))
            {
                return;
            }

            Assembly assembly = new Context(full).LoadFromAssemblyPath(full);
            Type[] plugins =
                [.. assembly.GetExportedTypes().Where(type => !type.IsAbstract && type.IsAssignableTo(typeof(IPlugin)))];
            if (plugins.Length == 0)
            {
                problems.Add(new(path),
                    "This holds no plugin. It needs a public class that implements McRunner.Plugins.IPlugin.");
            }

            Array.ForEach(plugins, type => ((IPlugin)Activator.CreateInstance(type)!).Register(registry));
            registry.Plugins.Add(new(assembly.GetName().Name!, hash));
        }
        catch (Exception error)
        {
            // A plugin's own code may throw anything.
            problems.Add(new(path), !File.Exists(path) ? "This plugin does not exist. Give the path of its built .dll."
                : error is BadImageFormatException ? "This is not a .NET assembly. Give the path of the plugin's built .dll."
                : $"This plugin could not be loaded: {(error as TargetInvocationException ?? error).GetBaseException().Message}");
        }
    }

    /// <summary>
    /// Finds a plugin's dependencies beside it, but shares McRunner's own assemblies so that the contracts are one.
    /// </summary>
    private sealed class Context(string path) : AssemblyLoadContext
    {
        private static readonly string[] Shared =
            ["McRunner.Numerics", "McRunner.Formulas", "McRunner.Core", "McRunner.Methods", "McRunner.Library"];

        private readonly AssemblyDependencyResolver resolver = new(path);

        protected override Assembly? Load(AssemblyName assemblyName) =>
            Shared.Contains(assemblyName.Name) ? null
            : resolver.ResolveAssemblyToPath(assemblyName) is { } found ? LoadFromAssemblyPath(found)
            : null;
    }
}
