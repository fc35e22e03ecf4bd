using System.Reflection;

[assembly: AssemblyTitle("Hub75.Interop")]
[assembly: AssemblyProduct("Hub75Firmware")]
[assembly: AssemblyVersion("1.0.0.0")]

// Deployment tools compare this with the version in native-interop/nanoclr/Hub75_Interop.cpp. Raise both when the
// native side changes in a way that the checksum cannot see, such as the layout of a plan.
[assembly: AssemblyNativeVersion("1.1.0.0")]
