package dev.treeroute.bench.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;

/** Prints a report on standard output. */
public final class Markdown {
    private Markdown() {}

    public static String number(double value, int decimals) {
        return String.format(Locale.ROOT, "%,." + decimals + "f", value);
    }

    public static void paragraph(String text) {
        System.out.println(text + "\n");
    }

    /** The first row is the head. Every column but the first is aligned right. */
    public static void table(List<List<String>> rows) {
        for (int i = 0; i < rows.size(); i++) {
            System.out.println("| " + String.join(" | ", rows.get(i)) + " |");
            if (i == 0) {
                System.out.println("|---|" + "--:|".repeat(rows.get(0).size() - 1));
            }
        }
        System.out.println();
    }

    /** A ratio with two decimals. Callers round against Treeroute. */
    public static String ratio(double value, RoundingMode rounding) {
        return BigDecimal.valueOf(value).setScale(2, rounding).toPlainString();
    }
}
