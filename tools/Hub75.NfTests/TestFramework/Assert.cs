#nullable disable
using System;

namespace nanoFramework.TestFramework;

/// <summary>The assertions that nf-tests use. Each has the signature and the meaning of the real one.</summary>
public static class Assert
{
    public static void AreEqual(bool expected, bool actual, string message = "") => AreEqual((object)expected, actual, message);

    public static void AreEqual(byte expected, byte actual, string message = "") => AreEqual((object)expected, actual, message);

    public static void AreEqual(char expected, char actual, string message = "") => AreEqual((object)expected, actual, message);

    public static void AreEqual(int expected, int actual, string message = "") => AreEqual((object)expected, actual, message);

    public static void AreEqual(long expected, long actual, string message = "") => AreEqual((object)expected, actual, message);

    public static void AreEqual(double expected, double actual, string message = "") => AreEqual((object)expected, actual, message);

    public static void AreEqual(string expected, string actual, string message = "") => AreEqual((object)expected, actual, message);

    public static void AreEqual(object expected, object actual, string message = "") =>
        IsTrue(Equals(expected, actual), $"Expected <{expected}>, got <{actual}>. {message}");

    public static void AreNotEqual(int notExpected, int actual, string message = "") => AreNotEqual((object)notExpected, actual, message);

    public static void AreNotEqual(string notExpected, string actual, string message = "") => AreNotEqual((object)notExpected, actual, message);

    public static void AreNotEqual(object notExpected, object actual, string message = "") =>
        IsFalse(Equals(notExpected, actual), $"Expected anything but <{actual}>. {message}");

    public static void AreSame(object expected, object actual, string message = "") =>
        IsTrue(ReferenceEquals(expected, actual), $"Expected the same object. {message}");

    public static void IsNull(object value, string message = "") => IsTrue(value is null, $"Expected null, got <{value}>. {message}");

    public static void IsNotNull(object value, string message = "") => IsFalse(value is null, $"Expected an object, got null. {message}");

    public static void Contains(string expected, string value, string message = "") =>
        IsTrue(value is not null && value.Contains(expected), $"<{value}> does not contain <{expected}>. {message}");

    public static void DoesNotContains(string notExpected, string value, string message = "") =>
        IsTrue(value is not null && !value.Contains(notExpected), $"<{value}> contains <{notExpected}>. {message}");

    public static void StartsWith(string expected, string value, string message = "") =>
        IsTrue(value is not null && value.StartsWith(expected), $"<{value}> does not start with <{expected}>. {message}");

    public static void EndsWith(string expected, string value, string message = "") =>
        IsTrue(value is not null && value.EndsWith(expected), $"<{value}> does not end with <{expected}>. {message}");

    /// <summary>The type must match exactly: a derived exception fails.</summary>
    public static void ThrowsException(Type exception, Action action, string message = "")
    {
        Type thrown = null;
        try
        {
            action();
        }
        catch (Exception e)
        {
            thrown = e.GetType();
        }

        AreEqual(exception, thrown, message);
    }

    public static void IsFalse(bool condition, string message = "") => IsTrue(!condition, message);

    public static void IsTrue(bool condition, string message = "")
    {
        if (!condition)
        {
            throw new AssertFailedException(message);
        }
    }
}
