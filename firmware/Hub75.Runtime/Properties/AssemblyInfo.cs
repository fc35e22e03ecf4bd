using System.Reflection;

[assembly: AssemblyTitle("Hub75.Runtime")]
[assembly: AssemblyVersion("1.0.0.0")]
