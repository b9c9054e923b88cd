package dev.treeroute.internal.pattern;

import java.util.Arrays;

/**
 * A deterministic automaton over code points, which matches in time linear in the value.
 *
 * <p>Its table is a string, the one kind of array that a class file holds as a constant. Each char is a number: the
 * counts of states, classes and ranges; for each range of code points, the high and low half of its first one, and its
 * class; then for each state, 1 if it accepts, and its successor for each class. State 0 is dead and 1 is the start.
 */
final class Dfa {
    private static final int DEAD = 0;
    private static final int START = 1;

    private final int states;
    private final int rowLength;
    private final int[] rangeStarts;
    private final char[] rangeClasses;
    private final char[] asciiClasses = new char[128];
    private final char[] rows;

    Dfa(String table) {
        states = table.charAt(0);
        rowLength = table.charAt(1) + 1;
        rangeStarts = new int[table.charAt(2)];
        rangeClasses = new char[rangeStarts.length];
        int at = 3;
        for (int range = 0; range < rangeStarts.length; range++, at += 3) {
            rangeStarts[range] = table.charAt(at) << 16 | table.charAt(at + 1);
            rangeClasses[range] = table.charAt(at + 2);
        }
        rows = table.substring(at).toCharArray();
        for (int c = 0; c < asciiClasses.length; c++) {
            asciiClasses[c] = searchClass(c);
        }
    }

    boolean matches(String text, int from, int to) {
        int state = START;
        for (int i = from; i < to && state != DEAD; i++) {
            int point = text.codePointAt(i);
            i += Character.charCount(point) - 1;
            state = next(state, point);
        }
        return accepts(state);
    }

    /**
     * For each index of a text, the nearest allowed end of a non-empty match that starts there, or -1. One pass from
     * the right carries the answer for every state, so trying all starts is still linear.
     */
    int[] nearestEnds(String text, boolean[] allowed) {
        int[] nearest = new int[text.length() + 1];
        Arrays.fill(nearest, -1);
        int[] after = new int[states];
        int[] here = new int[states];
        Arrays.fill(after, -1);
        for (int end = text.length(); end > 0; ) {
            int point = text.codePointBefore(end);
            for (int state = 0; state < states; state++) {
                int next = next(state, point);
                here[state] = allowed[end] && accepts(next) ? end : after[next];
            }
            end -= Character.charCount(point);
            nearest[end] = here[START];
            int[] spare = after;
            after = here;
            here = spare;
        }
        return nearest;
    }

    private int next(int state, int point) {
        return rows[state * rowLength + 1 + (point < asciiClasses.length ? asciiClasses[point] : searchClass(point))];
    }

    private boolean accepts(int state) {
        return rows[state * rowLength] == 1;
    }

    private char searchClass(int point) {
        int found = Arrays.binarySearch(rangeStarts, point);
        return rangeClasses[found >= 0 ? found : -found - 2];
    }
}
