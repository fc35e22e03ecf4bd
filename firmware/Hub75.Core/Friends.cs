using System.Runtime.CompilerServices;

// The firmware's other parts share a few helpers for text and numbers, and the native layouts, which are not public API.
[assembly: InternalsVisibleTo("Hub75.App")]
[assembly: InternalsVisibleTo("Hub75.Display")]
[assembly: InternalsVisibleTo("Hub75.Protocols")]
[assembly: InternalsVisibleTo("Hub75.Runtime")]
[assembly: InternalsVisibleTo("Hub75.Server")]
[assembly: InternalsVisibleTo("NFUnitTest")]
