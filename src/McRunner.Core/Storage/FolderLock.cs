namespace McRunner.Core.Storage;

/// <summary>Keeps runs into one folder apart. These are the system's advisory locks, so a killed run leaves none held.</summary>
internal static class FolderLock
{
    /// <summary>For a whole run, a merge or a report.</summary>
    public static IDisposable Exclusive(string folder) => TryTake(MainPath(folder), shared: false) ?? throw Busy(folder);

    /// <summary>For a shard, which admits other shards.</summary>
    public static IDisposable Shared(string folder) => TryTake(MainPath(folder), shared: true) ?? throw Busy(folder);

    /// <summary>Null if another process holds it.</summary>
    public static IDisposable? TryTake(string path, bool shared)
    {
        for (string? parent = Path.GetDirectoryName(path); !string.IsNullOrEmpty(parent); parent = Path.GetDirectoryName(parent))
        {
            if (File.Exists(parent))
            {
                throw new FolderException($"'{parent}' is a file, where a folder is needed. Choose another place with --out.");
            }
        }

        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, shared ? FileAccess.Read : FileAccess.ReadWrite,
                shared ? FileShare.Read : FileShare.None);
        }
        catch (IOException error) when (IsContention(error))
        {
            return null;
        }
    }

    /// <summary>For a short step that shards must take one at a time.</summary>
    public static IDisposable Await(string path, CancellationToken interrupt)
    {
        for (; ; interrupt.WaitHandle.WaitOne(20))
        {
            interrupt.ThrowIfCancellationRequested();
            if (TryTake(path, shared: false) is { } held)
            {
                return held;
            }
        }
    }

    public static bool IsHeld(string path)
    {
        using IDisposable? free = File.Exists(path) ? TryTake(path, shared: true) : Stream.Null;
        return free is null;
    }

    public static string MainPath(string folder) => Path.Combine(folder, OutputFolder.Housekeeping, "lock");

    /// <summary>EWOULDBLOCK on Linux and on macOS, and a sharing violation on Windows.</summary>
    private static bool IsContention(IOException error) => error.HResult is 11 or 35 or unchecked((int)0x80070020);

    private static FolderException Busy(string folder) =>
        new($"Another run is already using '{folder}'. Wait for it to end, or choose another folder with --out.", isUsage: false);
}
