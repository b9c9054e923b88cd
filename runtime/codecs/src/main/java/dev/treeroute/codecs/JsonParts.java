package dev.treeroute.codecs;

import dev.treeroute.HttpException;
import dev.treeroute.Limits;
import dev.treeroute.NamedBlob;
import dev.treeroute.internal.convert.InvalidInput;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.util.TokenBuffer;

/** Copies the fields and files of one form that hold JSON, or that are wanted as bytes, into the JSON that the
 * form stands for. */
final class JsonParts {
    /** How many bytes of heap each byte of a file takes on its way to being a value. */
    private static final int COST_OF_BYTES = 2;

    private static final int COST_OF_TEXT = 8;

    private final DeserializationContext context;
    private final TokenBuffer json;
    private final Limits limits;
    private long buffered;

    JsonParts(DeserializationContext context, TokenBuffer json, Limits limits) {
        this.context = context;
        this.json = json;
        this.limits = limits;
    }

    void writeValue(FormField field, int depth) {
        copy(field, depth, false);
    }

    /** Adds to an array that is open: the items of the field's own array, or else its one value. */
    void writeItems(FormField field, int depth) {
        copy(field, depth, true);
    }

    private void copy(FormField field, int depth, boolean asItems) {
        String subject = InvalidInput.subject(field.name());
        String text = field.value() instanceof NamedBlob file
                ? counted(field, file, COST_OF_TEXT).text()
                : (String) field.value();
        boolean spread = asItems && text.stripLeading().startsWith("[");
        JsonBinding.requireRoom(text, asItems && !spread ? depth + 1 : depth, limits);
        try (JsonParser parser = context.createParser(text)) {
            if (parser.nextToken() == null) {
                throw BindingErrors.refusal(field.name(), "is empty. Send JSON");
            } else if (spread) {
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    json.copyCurrentStructure(parser);
                }
            } else {
                json.copyCurrentStructure(parser);
            }
            if (parser.nextToken() != null) {
                throw BindingErrors.refusal(field.name(), "goes on after the end of its JSON. Send one value");
            }
        } catch (JacksonException e) {
            throw BindingErrors.malformed(subject + " has JSON that", e);
        }
    }

    void writeBytes(FormField field, NamedBlob file) {
        json.writeEmbeddedObject(counted(field, file, COST_OF_BYTES).bytes());
    }

    private NamedBlob counted(FormField field, NamedBlob file, int cost) {
        buffered += file.size();
        if (buffered > limits.maxBufferedBytes()) {
            throw new HttpException(
                    413,
                    InvalidInput.subject(field.name()) + " brings what the form holds in memory over the limit of "
                            + limits.maxBufferedBytes() + " bytes.");
        }
        limits.reserveMemory(file.size() * cost);
        return file;
    }
}
