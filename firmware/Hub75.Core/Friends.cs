using System.Runtime.CompilerServices;

// The protocols live here so that they can be tested where there are no sockets. They are not public API.
[assembly: InternalsVisibleTo("Hub75.Server")]
[assembly: InternalsVisibleTo("NFUnitTest")]
[assembly: InternalsVisibleTo("Hub75.NfTests")]
[assembly: InternalsVisibleTo("Hub75.Tests")]
