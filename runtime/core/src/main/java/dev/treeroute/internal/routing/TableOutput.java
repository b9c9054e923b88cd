package dev.treeroute.internal.routing;

import dev.treeroute.internal.pattern.Segment;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** Writes the values of a {@link StoredTable}. {@link TableInput} reads them back in the same order. */
final class TableOutput {
    /** Values that are written once each, and referred to by their index. */
    static final class Pool<T> {
        private final Map<T, Integer> indexes = new HashMap<>();
        private final List<T> values = new ArrayList<>();

        int indexOf(T value) {
            Integer known = indexes.putIfAbsent(value, values.size());
            if (known == null) {
                values.add(value);
            }
            return known == null ? values.size() - 1 : known;
        }

        /** It grows while it is written, since a value may refer to others. */
        List<T> values() {
            return values;
        }
    }

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    final Pool<String> texts;
    final Pool<Segment> segments;

    TableOutput(Pool<String> texts, Pool<Segment> segments) {
        this.texts = texts;
        this.segments = segments;
    }

    /** A number that is not negative, seven bits to a byte. */
    TableOutput number(int number) {
        int rest = number;
        for (; rest >= 0x80; rest >>>= 7) {
            bytes.write(rest | 0x80);
        }
        bytes.write(rest);
        return this;
    }

    TableOutput flag(boolean flag) {
        return number(flag ? 1 : 0);
    }

    TableOutput ints(int... numbers) {
        ByteBuffer buffer = ByteBuffer.allocate(Integer.BYTES * numbers.length).order(ByteOrder.LITTLE_ENDIAN);
        buffer.asIntBuffer().put(numbers);
        return number(numbers.length).raw(buffer.array());
    }

    TableOutput longs(long... numbers) {
        ByteBuffer buffer = ByteBuffer.allocate(Long.BYTES * numbers.length).order(ByteOrder.LITTLE_ENDIAN);
        buffer.asLongBuffer().put(numbers);
        return number(numbers.length).raw(buffer.array());
    }

    /** Any characters, also unpaired surrogates, in place. */
    TableOutput characters(String text) {
        number(text.length());
        for (int i = 0; i < text.length(); i++) {
            number(text.charAt(i));
        }
        return this;
    }

    TableOutput text(String text) {
        return number(texts.indexOf(text));
    }

    TableOutput texts(List<String> list) {
        number(list.size());
        list.forEach(this::text);
        return this;
    }

    TableOutput segments(List<? extends Segment> list) {
        number(list.size());
        for (Segment segment : list) {
            number(segments.indexOf(segment));
        }
        return this;
    }

    /** A list whose items can each be read without the others. */
    <T> TableOutput list(List<T> items, BiConsumer<TableOutput, T> writer) {
        TableOutput content = new TableOutput(texts, segments);
        IntStream.Builder starts = IntStream.builder();
        for (int i = 0; i < items.size(); i++) {
            starts.add(content.bytes.size());
            writer.accept(content, items.get(i));
        }
        return ints(starts.build().toArray()).number(content.bytes.size()).raw(content.toBytes());
    }

    TableOutput raw(byte[] content) {
        bytes.writeBytes(content);
        return this;
    }

    byte[] toBytes() {
        return bytes.toByteArray();
    }
}
