namespace McRunner.Core.Storage;

/// <summary>Makes every lack of room an <see cref="IOException"/>.</summary>
internal static class FileWriting
{
    /// <summary>.NET reports a limit on the size of a file (EFBIG) as a bad argument.</summary>
    public static void Into(FileStream file, Action<FileStream> write)
    {
        try
        {
            using (file)
            {
                write(file);
            }
        }
        catch (ArgumentOutOfRangeException error) when (error.Message.Contains("file length", StringComparison.Ordinal))
        {
            throw new IOException(
                $"'{Path.GetFileName(file.Name)}' is larger than the file system or 'ulimit -f' allows.", error);
        }
    }
}
