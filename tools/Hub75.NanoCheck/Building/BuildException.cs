namespace Hub75.NanoCheck.Building;

/// <summary>A build that failed, with a message for whoever started it.</summary>
internal sealed class BuildException(string message) : Exception(message);
