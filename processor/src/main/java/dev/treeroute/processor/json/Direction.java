package dev.treeroute.processor.json;

/** Which way JSON goes. One class can have other properties each way. */
public enum Direction {
    /** Jackson reads it from a request. */
    IN,
    /** Jackson writes it to a response. */
    OUT
}
