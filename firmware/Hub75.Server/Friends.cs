using System.Runtime.CompilerServices;

// What only the device program gives a device is not public API.
[assembly: InternalsVisibleTo("Hub75.App")]
