namespace McRunner.Core.Plugins;

/// <summary>A plugin's assembly name, and the SHA-256 of its file.</summary>
internal sealed record PluginStamp(string Name, string Sha256);
