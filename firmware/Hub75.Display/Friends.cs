using System.Runtime.CompilerServices;

// The device shows frames that are held outside the managed heap, which programs have no need of.
[assembly: InternalsVisibleTo("Hub75.Server")]
