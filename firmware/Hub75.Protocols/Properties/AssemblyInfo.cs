using System.Reflection;

[assembly: AssemblyTitle("Hub75.Protocols")]
[assembly: AssemblyVersion("1.0.0.0")]
