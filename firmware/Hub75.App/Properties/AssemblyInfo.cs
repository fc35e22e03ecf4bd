using System.Reflection;

[assembly: AssemblyTitle("Hub75.App")]
[assembly: AssemblyVersion("1.0.0.0")]
