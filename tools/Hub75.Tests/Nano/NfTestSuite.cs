using System.Reflection;
using Nf = nanoFramework.TestFramework;

namespace Hub75.Tests.Nano;

/// <summary>Runs nf-tests on the desktop, one xunit case for each case that nanoFramework's launcher would run.</summary>
public sealed class NfTestSuite
{
    private static readonly Type[] Types = typeof(Nf.Assert).Assembly.GetTypes();

    private static readonly Dictionary<string, (MethodInfo Method, object[] Arguments)> Cases = (
        from type in Types
        from method in TestMethods(type)
        let rows = method.GetCustomAttributes<Nf.DataRowAttribute>().Select(row => row.MethodParameters)
        from row in rows.DefaultIfEmpty().Index()
        let suffix = row.Item is null ? "" : $".{row.Index}"
        select KeyValuePair.Create($"{type.Name}.{method.Name}{suffix}", (method, row.Item))).ToDictionary();

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Passes(string name)
    {
        (MethodInfo method, object[] arguments) = Cases[name];
        object instance = method.IsStatic ? null : Activator.CreateInstance(method.DeclaringType);
        method.Invoke(instance, BindingFlags.DoNotWrapExceptions, null, arguments, null);
    }

    [Fact]
    public void The_launcher_can_find_every_test()
    {
        Assert.Empty(
            from found in Cases
            let method = found.Value.Method
            where !method.IsPublic || !method.DeclaringType.IsDefined(typeof(Nf.TestClassAttribute))
            select $"{found.Key} must be public and in a [TestClass].");
    }

    [Fact]
    public void No_test_class_has_instance_fields_since_the_launcher_makes_no_instance()
    {
        Assert.Empty(
            from type in Types
            where TestMethods(type).Any()
            from field in type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            select $"{type.Name}.{field.Name}");
    }

    [Fact]
    public void Each_assertion_can_fail()
    {
        Action[] failures =
        [
            () => Nf.Assert.AreEqual(true, false),
            () => Nf.Assert.AreEqual((byte)1, (byte)2),
            () => Nf.Assert.AreEqual('a', 'b'),
            () => Nf.Assert.AreEqual(1, 2),
            () => Nf.Assert.AreEqual(1L, 2L),
            () => Nf.Assert.AreEqual(1.0, 1.5),
            () => Nf.Assert.AreEqual("a", "A"),
            () => Nf.Assert.AreNotEqual(1, 1),
            () => Nf.Assert.AreNotEqual("a", "a"),
            () => Nf.Assert.AreSame(new object(), new object()),
            () => Nf.Assert.IsNull(""),
            () => Nf.Assert.IsNotNull(null),
            () => Nf.Assert.Contains("c", "ab"),
            () => Nf.Assert.DoesNotContains("b", "ab"),
            () => Nf.Assert.StartsWith("b", "ab"),
            () => Nf.Assert.EndsWith("a", "ab"),
            () => Nf.Assert.ThrowsException(typeof(ArgumentException), () => { }),
            () => Nf.Assert.ThrowsException(typeof(ArgumentException), () => _ = "".Substring(1)),
            () => Nf.CollectionAssert.AreEqual(new[] { 1, 2 }, new[] { 1, 3 }),
            () => Nf.CollectionAssert.AreEqual(new[] { 1 }, new[] { 1, 2 }),
        ];
        Assert.All(failures, failure => Assert.Throws<Nf.AssertFailedException>(failure));
    }

    private static IEnumerable<MethodInfo> TestMethods(Type type) =>
        type.GetMethods(BindingFlags.Static | BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            .Where(method => method.IsDefined(typeof(Nf.TestMethodAttribute)) || method.IsDefined(typeof(Nf.DataRowAttribute)));
}
