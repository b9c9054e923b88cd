package dev.treeroute.internal.routing;

import dev.treeroute.internal.pattern.Segment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads what {@link TableOutput} wrote. Lists are read an item at a time, so loading does not grow with the routes. */
final class TableInput {
    /** A list that reads each item when it is first asked for. The items must be immutable. */
    abstract static class LazyList<T> extends AbstractList<T> implements RandomAccess {
        private final @Nullable Object[] items;

        LazyList(int size) {
            items = new Object[size];
        }

        abstract T read(int index);

        @Override
        @SuppressWarnings("unchecked")
        public final T get(int index) {
            Object item = items[index];
            return (T) (item != null ? item : first(index));
        }

        /** Items are compared by identity, so each is read only once. */
        private synchronized Object first(int index) {
            Object item = items[index];
            if (item == null) {
                item = read(index);
                items[index] = item;
            }
            return item;
        }

        @Override
        public final int size() {
            return items.length;
        }
    }

    private final byte[] bytes;
    private int at;
    List<String> texts = List.of();
    List<Segment> segments = List.of();

    TableInput(byte[] bytes, int at) {
        this.bytes = bytes;
        this.at = at;
    }

    int number() {
        int number = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = bytes[at++];
            number |= (next & 0x7F) << shift;
            if (next >= 0) {
                return number;
            }
        }
    }

    boolean flag() {
        return number() != 0;
    }

    int[] ints() {
        int[] numbers = new int[number()];
        take(Integer.BYTES * numbers.length).asIntBuffer().get(numbers);
        return numbers;
    }

    long[] longs() {
        long[] numbers = new long[number()];
        take(Long.BYTES * numbers.length).asLongBuffer().get(numbers);
        return numbers;
    }

    private ByteBuffer take(int length) {
        at += length;
        return ByteBuffer.wrap(bytes, at - length, length).order(ByteOrder.LITTLE_ENDIAN);
    }

    String characters() {
        char[] text = new char[number()];
        for (int i = 0; i < text.length; i++) {
            text[i] = (char) number();
        }
        return new String(text);
    }

    String text() {
        return texts.get(number());
    }

    List<String> texts() {
        return picked(texts);
    }

    List<Segment> segments() {
        return picked(segments);
    }

    private <T> List<T> picked(List<T> pool) {
        int[] indexes = new int[number()];
        for (int i = 0; i < indexes.length; i++) {
            indexes[i] = number();
        }
        return new LazyList<>(indexes.length) {
            @Override
            T read(int index) {
                return pool.get(indexes[index]);
            }
        };
    }

    <T> List<T> list(Function<TableInput, T> reader) {
        int[] starts = ints();
        int length = number();
        int base = take(length).position();
        return new LazyList<>(starts.length) {
            @Override
            T read(int index) {
                TableInput item = new TableInput(bytes, base + starts[index]);
                item.texts = texts;
                item.segments = segments;
                return reader.apply(item);
            }
        };
    }
}
