namespace McRunner.Core.Storage;

/// <summary>A results folder is not in a state that allows what was asked. The message names the cause and a remedy.</summary>
/// <param name="message">Whole sentences.</param>
/// <param name="isUsage">Whether the command was wrong for this folder, rather than unlucky.</param>
internal sealed class FolderException(string message, bool isUsage = true) : Exception(message)
{
    public bool IsUsage => isUsage;
}
