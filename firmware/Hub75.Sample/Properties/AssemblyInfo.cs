using System.Reflection;

[assembly: AssemblyTitle("Hub75.Sample")]
[assembly: AssemblyVersion("1.0.0.0")]
