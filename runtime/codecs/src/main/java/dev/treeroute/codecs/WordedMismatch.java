package dev.treeroute.codecs;

import tools.jackson.core.JsonParser;
import tools.jackson.databind.exc.MismatchedInputException;

/** A refusal whose message is for the client, and follows the name of the field, which Jackson adds. */
final class WordedMismatch extends MismatchedInputException {
    private static final long serialVersionUID = 1L;

    WordedMismatch(JsonParser parser, String problem) {
        super(parser, problem);
    }
}
