using System.Runtime.CompilerServices;

// None of this assembly is public API: programs reach it through Hub75.Server.Device.
[assembly: InternalsVisibleTo("Hub75.Runtime")]
[assembly: InternalsVisibleTo("Hub75.Server")]
[assembly: InternalsVisibleTo("NFUnitTest")]
