using System.Reflection;

[assembly: AssemblyTitle("Hub75.Core")]
[assembly: AssemblyVersion("1.0.0.0")]
