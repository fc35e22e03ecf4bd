using System.Runtime.CompilerServices;

// Externs that only the firmware's own parts call are not public API.
[assembly: InternalsVisibleTo("Hub75.App")]
[assembly: InternalsVisibleTo("Hub75.Display")]
[assembly: InternalsVisibleTo("Hub75.Server")]
