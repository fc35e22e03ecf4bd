namespace Hub75.Cli;

/// <summary>Bad input or a failed operation. The message is all the user sees, and the exit status is 1.</summary>
internal sealed class CommandException(string message, Exception? cause = null) : Exception(message, cause);
