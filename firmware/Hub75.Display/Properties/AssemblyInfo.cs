using System.Reflection;

[assembly: AssemblyTitle("Hub75.Display")]
[assembly: AssemblyVersion("1.0.0.0")]
