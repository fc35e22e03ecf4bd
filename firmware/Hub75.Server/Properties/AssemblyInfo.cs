using System.Reflection;

[assembly: AssemblyTitle("Hub75.Server")]
[assembly: AssemblyVersion("1.0.0.0")]
